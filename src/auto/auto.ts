import { MISPLACED_MARKER, type Marker } from '../compare/marker.js';
import { printValue } from '../compare/text/print-value.js';
import { checkArgumentCount } from '../rules/arguments.js';
import { BaseRule, markFactories } from '../rules/base-rule.js';
import { leafRule } from '../rules/define-rule.js';
import type { PatternFor, Rule } from '../rules/pattern.js';
import { MARKER } from '../shared/symbols.js';
import { callSiteOf } from './record/call-site.js';
import { isRecording } from './record/recorder.js';

const UNWRITTEN = leafRule('auto', [], () => 'auto() is still empty', { label: () => 'auto()' });

/**
 * Matches as its pattern does, and lets `npx kobold-matchers update` write and edit the literals inside.
 * It stands as the whole pattern of a deep match, or as a response's `body`. Empty, it fails.
 *
 * @example
 * expect(order).toDeepMatch(auto());
 * // After the command:
 * expect(order).toDeepMatch(auto({ id: dontCare.uuid(), total: 12.5 }));
 */
export function auto<T = unknown>(...args: [pattern?: PatternFor<T>]): Rule<T> {
  const isEmpty = args.length === 0;
  if (!isEmpty) checkArgumentCount('auto', args, 1);
  const pattern = isEmpty ? UNWRITTEN : args[0];
  const marker: Marker = { pattern, isEmpty, site: isRecording ? callSiteOf(auto) : undefined };
  return new BaseRule<T>(
    {
      madeOf: ['auto', pattern],
      label: () => `auto(${isEmpty ? '' : printValue(pattern, 200)})`,
      check() {
        throw new TypeError(MISPLACED_MARKER);
      },
    },
    { [MARKER]: { value: marker } },
  );
}

markFactories('', { auto });
