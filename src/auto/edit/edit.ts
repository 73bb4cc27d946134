import type { KeyValue, Literal } from './literal.js';

/** What must change in a pattern for it to match. Its shape follows the pattern's, and so the source's. */
export type PatternEdit = { readonly kind: 'keep' } | Replacement | ScopeEdit | FieldsEdit | ItemsEdit;

export interface Replacement {
  readonly kind: 'replace';
  readonly value: Literal;
  /** The `identityOf` a primitive that is replaced, which the source must still have. */
  readonly was?: string | undefined;
}

export interface ScopeEdit {
  readonly kind: 'scope';
  readonly name: string;
  readonly inner: PatternEdit;
}

export interface FieldsEdit {
  readonly kind: 'fields';
  readonly changed: readonly KeyValue<PatternEdit>[];
  readonly removed: readonly string[];
  readonly added: readonly KeyValue<Literal>[];
}

/** An element of the pattern, by its index there, or a new one. */
export type Item = { readonly from: number; readonly edit: PatternEdit } | { readonly value: Literal };

/** A list as it is to be. An element that no item names is removed. */
export interface ItemsEdit {
  readonly kind: 'items';
  readonly type: 'Array' | 'Set' | 'Map';
  /** The length of the pattern before the edit. */
  readonly length: number;
  /** If so, the old elements keep their order, and the new ones follow. */
  readonly isUnordered: boolean;
  readonly items: readonly Item[];
}

export const KEEP: PatternEdit = { kind: 'keep' };

export function identityOf(primitive: unknown): string {
  return `${typeof primitive} ${String(primitive)}`;
}
