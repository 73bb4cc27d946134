import { Temporal } from '@js-temporal/polyfill';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import BN from 'bn.js';
import * as bson from 'bson';
import dayjs from 'dayjs';
import utc from 'dayjs/plugin/utc.js';
import Decimal from 'decimal.js';
import { BigDecimal } from 'effect';
import Long from 'long';
import { DateTime, Duration } from 'luxon';
import moment from 'moment';

dayjs.extend(utc);

const pad = (n, length) => String(n).padStart(length, '0');
const iso = (n) => new Date(n * 60_000).toISOString();

/** `again` makes an equal value in another way. `shown` is how the two different ones are printed, for n = 1. */
const scalar = (name, values, shown, make, again = make, set?) => ({
  name,
  values,
  shown,
  make,
  again,
  set,
  place: '',
});

const decimal = (name, Type) =>
  scalar(
    name,
    ['9.99', '99.9'],
    [`${name}("19.99")`, `${name}("199.9")`],
    (n, rest) => new Type(`${n}${rest}`),
    (n, rest) => new Type(`${n}${rest}0`).times(2).div(2),
  );

export const scalars = [
  decimal('Decimal', Decimal),
  decimal('Big', Big),
  decimal('BigNumber', BigNumber),
  scalar(
    'BN',
    [6, 8],
    ['BN("16")', 'BN("18")'],
    (n, last) => new BN(n * 10 + last),
    (n, last) => new BN(2).mul(new BN(n * 5 + last / 2)),
    (value) => value.iaddn(2),
  ),
  scalar(
    'Long',
    [2, 3],
    ['Long("19007199254740992")', 'Long("19007199254740993")'],
    (n, last) => Long.fromString(`${n}900719925474099${last}`),
    (n, last) => Long.fromString(`${n}900719925474099${last}`, true),
  ),
  scalar(
    'ObjectId',
    ['a', 'b'],
    [`ObjectId("${pad('1a', 24)}")`, `ObjectId("${pad('1b', 24)}")`],
    (n, last) => new bson.ObjectId(pad(n + last, 24)),
    (n, last) => new bson.ObjectId(Buffer.from(pad(n + last, 24), 'hex')),
  ),
  scalar(
    'Decimal128',
    ['9.99', '99.9'],
    ['Decimal128("19.99")', 'Decimal128("199.9")'],
    (n, rest) => new bson.Decimal128(`${n}${rest}`),
  ),
  scalar(
    'UUID',
    ['a', 'b'],
    ['a', 'b'].map((last) => `UUID("00000000-0000-0000-0000-00000000001${last}")`),
    (n, last) => new bson.UUID(pad(n + last, 32)),
    (n, last) => new bson.UUID(pad(n + last, 32)).toBinary(),
  ),
  scalar(
    "Effect's BigDecimal",
    ['9.99', '99.9'],
    ['BigDecimal("19.99")', 'BigDecimal("199.9")'],
    (n, rest) => BigDecimal.unsafeFromString(`${n}${rest}`),
    (n, rest) => BigDecimal.unsafeFromString(`${n}${rest}0`),
  ),
  scalar(
    'Temporal',
    ['Oslo', 'Rome'],
    ['Oslo', 'Rome'].map((city) => `Temporal.ZonedDateTime("1970-01-01T01:01:00+01:00[Europe/${city}]")`),
    (n, city) => Temporal.Instant.from(iso(n)).toZonedDateTimeISO(`Europe/${city}`),
  ),
  scalar(
    "Luxon's DateTime",
    ['Oslo', 'Rome'],
    ['Oslo', 'Rome'].map((city) => `DateTime("1970-01-01T01:01:00.000+01:00[Europe/${city}]")`),
    (n, city) => DateTime.fromISO(iso(n), { zone: `Europe/${city}` }),
    (n, city) =>
      ((time) => time.weekNumber && time)(DateTime.fromMillis(n * 60_000).setZone(`Europe/${city}`)),
  ),
  scalar(
    "Luxon's Duration",
    [2, 3],
    ['Duration("PT1H2M")', 'Duration("PT1H3M")'],
    (hours, minutes) => Duration.fromObject({ hours, minutes }),
    (hours, minutes) => Duration.fromObject({ minutes, hours, seconds: 0 }),
  ),
  scalar(
    'Day.js',
    [60, 120],
    ['Dayjs("1970-01-01T01:01:00.000+01:00")', 'Dayjs("1970-01-01T02:01:00.000+02:00")'],
    (n, offset) => dayjs(iso(n)).utcOffset(offset),
    (n, offset) => dayjs.utc(n * 60_000).utcOffset(offset),
  ),
  scalar(
    'Moment',
    [60, 120],
    ['Moment("1970-01-01T01:01:00.000+01:00")', 'Moment("1970-01-01T02:01:00.000+02:00")'],
    (n, offset) => moment(iso(n)).utcOffset(offset),
    (n, offset) => moment(n * 60_000).utcOffset(offset),
    (time, offset) => time.utcOffset(offset),
  ),
];
