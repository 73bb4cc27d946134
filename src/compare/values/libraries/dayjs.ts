import { hasMethods } from '../fields.js';
import { scalar, type Library } from '../types.js';
import { readTime, type FormattedTime } from './formatted-time.js';

export const dayjs: Library = (sample) => {
  if (hasMethods(sample, '$utils', '$locale', 'utcOffset'))
    return (time: FormattedTime & { $x?: { $timezone?: string } }) =>
      readTime('Dayjs', time, time.$x?.$timezone);
  if ('$ms' in sample && hasMethods(sample, 'asMilliseconds', 'toISOString'))
    return (duration: { $ms: number; toISOString(): string }) =>
      scalar('Dayjs.Duration', duration.toISOString(), {
        key: String(duration.$ms),
        detail: `${duration.$ms} ms`,
      });
  return undefined;
};
