import { KEEP, type FieldsEdit, type Item, type ItemsEdit, type PatternEdit } from '../../auto/edit/edit.js';
import { childrenOf, type ListLiteral, type Literal, type RuleLiteral } from '../../auto/edit/literal.js';
import { LiteralPrinter } from '../../auto/edit/print-literal.js';
import { below, SiteRefusal, unstable, type Path } from '../../auto/edit/refusal.js';
import { ruleFor } from '../../auto/edit/varying.js';
import { keyOf, lengthDiffers, type LiteralMerger } from './merge-literals.js';

/** Makes one edit of a site's two runs. Only new text may get rules, so what varies elsewhere is a `SiteRefusal`. */
export function mergeEdits(
  first: PatternEdit,
  second: PatternEdit,
  merger: LiteralMerger,
  path: Path = [],
): PatternEdit {
  if (first.kind === 'keep' && second.kind === 'keep') return KEEP;
  if (first.kind === 'scope' && second.kind === 'scope')
    return { ...first, inner: mergeEdits(first.inner, second.inner, merger, path) };
  if (first.kind === 'fields' && second.kind === 'fields') return mergeFields(first, second, merger, path);
  if (first.kind === 'items' && second.kind === 'items') return mergeItems(first, second, merger, path);
  if (first.kind !== 'replace' || second.kind !== 'replace')
    throw inOneRunOnly(first.kind === 'keep' ? second : first, path);
  const value = merger.merge(first.value, second.value, path);
  if (value.kind === 'rule') throw wouldLoosen(value, keyOf(first.value) === keyOf(second.value), path);
  return { ...first, value };
}

function mergeFields(first: FieldsEdit, second: FieldsEdit, merger: LiteralMerger, path: Path): PatternEdit {
  const [ours, theirs] = [new Map(first.changed), new Map(second.changed)];
  const changed = [...new Set([...ours.keys(), ...theirs.keys()])].map(
    (key) =>
      [key, mergeEdits(ours.get(key) ?? KEEP, theirs.get(key) ?? KEEP, merger, below(path, key))] as const,
  );
  if (JSON.stringify(first.removed) !== JSON.stringify(second.removed)) throw keysDiffer(path);
  return { ...first, changed, added: merger.mergeFields(first.added, second.added, path) };
}

function mergeItems(first: ItemsEdit, second: ItemsEdit, merger: LiteralMerger, path: Path): PatternEdit {
  const origins = ({ items }: ItemsEdit): string =>
    items.map((item) => ('from' in item ? item.from : 'new')).join();
  if (first.items.length !== second.items.length) throw lengthDiffers(path);
  if (origins(first) !== origins(second)) throw first.isUnordered ? elementsDiffer(path) : orderDiffers(path);
  const added = merger.mergeLists(addedTo(first), addedTo(second), path);
  if (added.order === 'shuffled') throw orderDiffers(path);
  // An element that goes while one with a rule comes would be a literal that became a rule.
  const hasRemoved = first.items.length - added.items.length < first.length;
  if (hasRemoved && holdsRule(added)) throw elementsDiffer(path);
  const values = added.items.values();
  const items = first.items.map((item, index): Item => {
    if (!('from' in item)) return { value: values.next().value as Literal };
    const { edit } = second.items[index] as typeof item;
    return { from: item.from, edit: mergeEdits(item.edit, edit, merger, below(path, item.from)) };
  });
  return { ...first, items };
}

function holdsRule(literal: Literal): boolean {
  return literal.kind === 'rule' || childrenOf(literal).some(holdsRule);
}

function addedTo({ type, isUnordered, items }: ItemsEdit): ListLiteral {
  const added = items.flatMap((item) => ('value' in item ? item.value : []));
  return { kind: 'list', type, order: isUnordered ? 'free' : 'fixed', items: added };
}

/** For an edit that one run needs and the other does not. */
function inOneRunOnly(edit: PatternEdit, path: Path): SiteRefusal {
  if (edit.kind === 'scope') return inOneRunOnly(edit.inner, path);
  if (edit.kind === 'fields') {
    const [field] = edit.changed;
    return field ? inOneRunOnly(field[1], below(path, field[0])) : keysDiffer(path);
  }
  if (edit.kind === 'items') {
    if (edit.items.length !== edit.length) return lengthDiffers(path);
    for (const item of edit.items)
      if ('from' in item && item.edit.kind !== 'keep') return inOneRunOnly(item.edit, below(path, item.from));
    return edit.items.every((item) => 'from' in item) ? orderDiffers(path) : elementsDiffer(path);
  }
  const value = edit.kind === 'replace' ? edit.value : undefined;
  const rule = value && (value.kind === 'rule' ? value : ruleFor(value));
  return rule ? wouldLoosen(rule, false, path) : unstable('the value differs', 'a rule', path);
}

function wouldLoosen(rule: RuleLiteral, isSameInBoth: boolean, path: Path): SiteRefusal {
  const cause = rule.isCredential
    ? 'the new value is a credential, which is never written'
    : isSameInBoth
      ? 'the new value is a time from during the run'
      : 'the value differs between the two runs';
  return new SiteRefusal(
    `${cause}, and a literal is never turned into a rule. Write ${new LiteralPrinter().rule(rule)} there yourself`,
    path,
  );
}

const keysDiffer = (path: Path): SiteRefusal =>
  unstable('the keys differ', 'dontCare.optional() for such a key', path);
const orderDiffers = (path: Path): SiteRefusal => unstable('the order differs', 'unordered([...])', path);
const elementsDiffer = (path: Path): SiteRefusal =>
  new SiteRefusal(
    'elements that vary would take the place of literals, and a literal is never turned into a rule. Write the rules yourself, or empty the list',
    path,
  );

/** The same for two edits that give one pattern. */
export function keyOfEdit(edit: PatternEdit): string {
  switch (edit.kind) {
    case 'keep':
      return '=';
    case 'replace':
      return keyOf(edit.value);
    case 'scope':
      return keyOfEdit(edit.inner);
    case 'fields':
      return JSON.stringify([
        edit.changed.map(([key, inner]) => [key, keyOfEdit(inner)]),
        edit.removed,
        keyOf({ kind: 'object', fields: edit.added }),
      ]);
    case 'items':
      return JSON.stringify([
        edit.items.map((item) => ('from' in item ? [item.from, keyOfEdit(item.edit)] : [])),
        keyOf(addedTo(edit)),
      ]);
  }
}
