import { scalar, type Contents, type Library } from '../types.js';

interface BsonValue {
  readonly _bsontype: string;
  toString(encoding?: string): string;
}

interface Binary extends BsonValue {
  readonly sub_type: number;
  readonly position: number;
  readonly buffer: Uint8Array;
}

const UUID_SUBTYPE = 4;

/** The other types, such as DBRef and Code, are ordinary instances. */
export const bson: Library = (sample) => {
  const type = '_bsontype' in sample && !Object.hasOwn(sample, '_bsontype') ? sample._bsontype : undefined;
  switch (type) {
    case 'ObjectId':
    case 'ObjectID':
      return (id: BsonValue) => scalar('ObjectId', id.toString());
    case 'Decimal128':
    case 'Double':
    case 'Int32':
    case 'Long':
      return (value: BsonValue) => scalar(type, value.toString());
    case 'Timestamp':
      return ({ high, low }: { high: number; low: number }) =>
        scalar(type, `t: ${high >>> 0}, i: ${low >>> 0}`);
    case 'MinKey':
    case 'MaxKey':
      return () => scalar(type, '');
    case 'Binary':
      return readBinary;
    default:
      return undefined;
  }
};

function readBinary({ sub_type: subtype, buffer, position }: Binary): Contents {
  const hex = Array.from(buffer.subarray(0, position), (byte) => byte.toString(16).padStart(2, '0')).join('');
  if (subtype === UUID_SUBTYPE && position === 16)
    return scalar('UUID', hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'));
  return scalar('Binary', hex, { key: `${subtype} ${hex}`, detail: `subtype ${subtype}` });
}
