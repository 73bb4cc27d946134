import { isLimitError, limitError, messageOf } from '../../shared/errors.js';
import { inspect, type Inspection, type Pair } from '../equality/inspect.js';
import { Mode } from '../mode.js';
import { VerdictWalk } from '../verdict/verdict-walk.js';

/**
 * The walk behind a report. A report tries pairs that the verdict never did, such as a predicate on the element beside
 * its own. So here a check that throws only fails, and the failure that is being reported stays in view.
 */
export class ReportWalk extends VerdictWalk {
  /** Past this much work, every comparison throws a RangeError. */
  maxWork = Infinity;

  override same(expected: unknown, actual: unknown, mode: Mode): boolean {
    if (this.work > this.maxWork) throw limitError('The work limit of this report is reached.');
    const { callDepth, dataDepth } = this;
    try {
      return super.same(expected, actual, mode);
    } catch (error) {
      if (isLimitError(error)) throw error;
      [this.callDepth, this.dataDepth] = [callDepth, dataDepth];
      return false;
    }
  }

  inspect(pair: Pair, room?: number): Inspection {
    try {
      return inspect(pair, this, room);
    } catch (error) {
      if (isLimitError(error)) throw error;
      return { outcome: `the check threw: ${messageOf(error)}`, requirements: [] };
    }
  }
}
