import { CONTENTS } from '../../../shared/symbols.js';
import { errorFields, hasMethods } from '../fields.js';
import type { StoredContents } from '../stored-contents.js';
import type { Contents, Library } from '../types.js';
import { axios } from './axios.js';
import { bson } from './bson.js';
import { effect } from './effect.js';
import { immutable } from './immutable.js';
import { mongoose } from './mongoose.js';
import { bnJs, decimals, long } from './numbers.js';
import { mikroOrm, prisma, sequelize, typeorm } from './orms.js';
import { protobufjs } from './protobufjs.js';
import { immer, mobx, vue } from './reactive.js';
import { dayjs, luxon, moment, postgresInterval, temporal } from './times.js';

const zod: Library = (sample) =>
  'issues' in sample && ('_zod' in sample || hasMethods(sample, 'addIssue', 'addIssues', 'flatten'))
    ? readZodError
    : undefined;

/** The message is the issues again, as JSON, and `errors` is another name for them. */
function readZodError(error: { issues: unknown }): Contents {
  const fields = errorFields(error, ['message', 'errors', 'addIssue', 'addIssues']);
  return { kind: 'error', fields: { ...fields, issues: error.issues } };
}

const snapshots: Library = (sample) =>
  CONTENTS in sample ? (snapshot: StoredContents) => snapshot[CONTENTS] : undefined;

/** The first that knows a value reads it. Records come first, since their fields may have any name. */
export const LIBRARIES: readonly Library[] = [
  snapshots,
  mongoose,
  sequelize,
  mikroOrm,
  typeorm,
  protobufjs,
  immutable,
  mobx,
  immer,
  effect,
  vue,
  axios,
  zod,
  bson,
  long,
  decimals,
  bnJs,
  temporal,
  luxon,
  dayjs,
  moment,
  postgresInterval,
  prisma,
];
