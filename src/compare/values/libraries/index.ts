import { CONTENTS } from '../../../shared/symbols.js';
import type { StoredContents } from '../stored-contents.js';
import type { Library } from '../types.js';
import { axios } from './axios.js';
import { bnJs } from './bn-js.js';
import { bson } from './bson.js';
import { dayjs } from './dayjs.js';
import { decimals } from './decimals.js';
import { effect } from './effect.js';
import { immer } from './immer.js';
import { immutable } from './immutable.js';
import { long } from './long.js';
import { luxon } from './luxon.js';
import { mikroOrm } from './mikro-orm.js';
import { mobx } from './mobx.js';
import { moment } from './moment.js';
import { mongoose } from './mongoose.js';
import { postgresInterval } from './postgres-interval.js';
import { prisma } from './prisma.js';
import { protobufjs } from './protobufjs.js';
import { sequelize } from './sequelize.js';
import { temporal } from './temporal.js';
import { typeorm } from './typeorm.js';
import { vue } from './vue.js';
import { zod } from './zod.js';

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
