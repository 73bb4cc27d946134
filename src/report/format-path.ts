import type { Step } from '../compare/step.js';
import { count, escapeText } from '../compare/text/escape.js';
import { printValue } from '../compare/text/print-value.js';
import { ANY_INDEX } from '../shared/symbols.js';

const ROOT = 'received';
const MAX_STEPS = 40;

/** A path as code that reads the value: `users[3].name`, `tags.get("eu")`, `JSON.parse(payload).id`. */
export function formatPath(steps: readonly Step[], expand = false): string {
  const width = expand ? 10_000 : 80;
  const skipped = expand ? 0 : Math.max(0, steps.length - MAX_STEPS);
  let path = '';
  steps.forEach((step, index) => {
    const cut = index - MAX_STEPS / 2;
    if (cut < 0 || cut >= skipped) path = follow(path, step, steps[index - 1], width);
    else if (cut === 0) path += `/* ${count(skipped, 'more key')} */`;
  });
  return path || ROOT;
}

function follow(path: string, { key, via }: Step, previous: Step | undefined, width: number): string {
  const owner = path || ROOT;
  if (key === ANY_INDEX && via !== 'unplaced') return via === 'index' ? `${owner}[*]` : `[...${owner}][*]`;
  switch (via) {
    case 'part':
      return escapeText(String(key));
    case 'unplaced':
      return path;
    case 'json':
      return `JSON.parse(${owner})`;
    case 'items':
      return `[...${owner}]`;
    case 'keys':
      return `[...${owner}.keys()]`;
    case 'selector':
      return `${owner} > ${printValue(key, width)}`;
    case 'map':
      return `${owner}.get(${printValue(key, width)})`;
    case 'member':
    case 'entry':
      return `[...${owner}][${String(key)}]`;
    default:
      if (previous?.via === 'entry') return `${path}[${key === 'mapKey' ? 0 : 1}]`;
      if (isName(key, width)) return path ? `${path}.${key}` : key;
      return `${owner}[${printIndex(key, width)}]`;
  }
}

function isName(key: unknown, width: number): key is string {
  return typeof key === 'string' && key.length <= width && /^[A-Za-z_$][\w$]*$/.test(key);
}

function printIndex(key: unknown, width: number): string {
  const registered = typeof key === 'symbol' ? Symbol.keyFor(key) : undefined;
  return registered === undefined ? printValue(key, width) : `Symbol.for(${printValue(registered, width)})`;
}
