import type { Mode } from '../../compare/mode.js';
import { FEW } from '../../compare/pairing/buckets.js';
import { bodyOf } from '../../compare/protocol.js';
import { containsValue } from '../../compare/values/contains-value.js';
import type { Memory } from '../body/memory.js';

/** For each element of a list that is paired: with few patterns, and with so many that the index sorts it. */
const [PAIRED, INDEXED] = [16, 200];

/** Takes the memory for pairing the body's longest list, if the pattern has a `containing` that could meet it. */
export function takePairingMemory(pattern: unknown, mode: Mode, memory: Memory): void {
  if (memory.longestList * INDEXED < memory.left / 2) return;
  let perElement = 0;
  containsValue(pattern, (value) => {
    const inner = bodyOf(value)?.innerPattern;
    if (inner?.role === 'subset' && !inner.inOrder && (inner.pattern as unknown[]).length > FEW)
      perElement = INDEXED;
    else if (inner?.role === 'subset' || inner?.unordered) perElement = PAIRED;
    return perElement === INDEXED;
  });
  memory.check(memory.longestList * Math.max(perElement, mode.unordered ? PAIRED : 0));
}
