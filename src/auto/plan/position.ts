import type { Mode } from '../../compare/mode.js';
import type { Via } from '../../compare/step.js';
import { isObject } from '../../shared/objects.js';
import { holderBelow, isCredentialField, isCredentialName, isCredentialPair } from '../../secrets/names.js';
import { below, type Path } from '../edit/refusal.js';

/** Where a value is, and what holds there. */
export interface Position {
  readonly mode: Mode;
  readonly path: Path;
  /** Whether it stands under a credential's name. */
  readonly isSecret: boolean;
  /** The nearest credential's name on its path. */
  readonly holder?: string | undefined;
}

/** The position of an element. Like the two below, it is `undefined` for an ignored place. */
export function positionOfItem(at: Position, index: number, list: readonly unknown[]): Position | undefined {
  return inside(at, index, 'index', at.isSecret || (index === 1 && isCredentialPair(list)));
}

export function positionOfField(at: Position, key: string, fields: object): Position | undefined {
  return inside(at, key, 'key', isCredentialField(fields, key, at.holder));
}

export function positionOfMapValue(at: Position, key: unknown): Position | undefined {
  return inside(at, key, 'map', isCredentialName(key));
}

function inside(at: Position, key: unknown, via: Via, isSecret: boolean): Position | undefined {
  const mode = at.mode.step(key, via);
  // A refusal prints the path, and must not show what an object key holds.
  const path = below(at.path, isObject(key) ? {} : key, via);
  return mode && { mode, path, isSecret, holder: holderBelow(key, isSecret, at.holder) };
}
