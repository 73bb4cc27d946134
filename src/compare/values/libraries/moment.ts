import { hasMethods } from '../fields.js';
import { scalar, type Library } from '../types.js';
import { readTime, type FormattedTime } from './formatted-time.js';

export const moment: Library = (sample) => {
  if (hasMethods(sample, 'creationData', 'parsingFlags', 'utcOffset'))
    return (time: FormattedTime & { _z?: { name: string } | null }) =>
      readTime('Moment', time, time._z?.name);
  if (hasMethods(sample, '_bubble', 'asMilliseconds', 'toISOString'))
    return (duration: { toISOString(): string; asMilliseconds(): number }) =>
      scalar('Moment.Duration', duration.toISOString(), {
        key: `${duration.toISOString()} ${duration.asMilliseconds()}`,
        detail: `${duration.asMilliseconds()} ms`,
      });
  return undefined;
};
