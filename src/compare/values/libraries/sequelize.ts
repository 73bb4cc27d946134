import { hasMethods } from '../fields.js';
import { classNameOf } from '../kind.js';
import { NO_FIELDS, type Contents, type Library } from '../types.js';

export const sequelize: Library = (sample) =>
  hasMethods(sample, 'getDataValue', 'setDataValue', 'equalsOneOf') ? readRow : undefined;

/** `dataValues` has the included rows too. Rows of two models are never equal. */
function readRow(row: { dataValues?: object }): Contents {
  const name = classNameOf(row);
  return { kind: 'record', fields: row.dataValues ?? NO_FIELDS, name, type: name };
}
