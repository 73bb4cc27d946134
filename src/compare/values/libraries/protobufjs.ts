import { hasMethods, pickFields, type Fields } from '../fields.js';
import type { Contents, Library } from '../types.js';

interface Message extends Fields {
  readonly $type: {
    readonly name: string;
    readonly fields: Record<PropertyKey, { hasPresence?: boolean }>;
    readonly root: { resolveAll(): unknown };
  };
}

export const protobufjs: Library = (sample) => {
  const type = '$type' in sample ? (sample.$type as Fields | undefined) : undefined;
  return typeof type?.encodeDelimited === 'function' ? readMessage : undefined;
};

/** The prototype has the defaults. A field that holds its default is the same as none, unless it tracks presence. */
function readMessage(message: Message): Contents {
  const { name, fields, root } = message.$type;
  try {
    // Until then `hasPresence` is always true. The library does the same at the first encoding.
    root.resolveAll();
  } catch {
    // Some type is unknown, and every field that is set counts.
  }
  const defaults = Object.getPrototypeOf(message) as Fields;
  const isSet = (key: PropertyKey): boolean =>
    fields[key]?.hasPresence !== false || message[key] !== defaults[key];
  return { kind: 'record', fields: pickFields(message, isSet), name };
}

/** Whether a key gives only the default from the prototype. It holds for the classes that pbjs generates too. */
export function isUnsetField(message: object, key: PropertyKey): boolean {
  const prototype = Object.getPrototypeOf(message) as Fields | null;
  const type = prototype?.constructor;
  if (Object.hasOwn(message, key) || typeof type !== 'function') return false;
  return (
    hasMethods(type, 'encode', 'decode') && 'value' in (Object.getOwnPropertyDescriptor(prototype, key) ?? {})
  );
}
