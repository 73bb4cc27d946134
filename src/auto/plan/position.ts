import type { Mode } from '../../compare/mode.js';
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

/** The position of an element, or `undefined` if it is ignored. */
export function positionOfItem(
  outer: Position,
  index: number,
  list: readonly unknown[],
): Position | undefined {
  const mode = outer.mode.step(index);
  const isSecret = outer.isSecret || (index === 1 && isCredentialPair(list));
  return (
    mode && {
      mode,
      path: below(outer.path, index),
      isSecret,
      holder: holderBelow(index, isSecret, outer.holder),
    }
  );
}

export function positionOfField(outer: Position, key: string, fields: object): Position | undefined {
  const mode = outer.mode.step(key);
  const isSecret = isCredentialField(fields, key, outer.holder);
  return (
    mode && { mode, path: below(outer.path, key), isSecret, holder: holderBelow(key, isSecret, outer.holder) }
  );
}

export function positionOfMapValue(outer: Position, key: unknown): Position | undefined {
  const mode = outer.mode.step(key, 'map');
  const path = below(outer.path, isObject(key) ? {} : key, 'map');
  const isSecret = isCredentialName(key);
  return mode && { mode, path, isSecret, holder: holderBelow(key, isSecret, outer.holder) };
}
