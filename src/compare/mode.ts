import { ANY_INDEX } from '../shared/symbols.js';
import { advance, close, normalKey, spansAnyDepth, type Cursor } from './ignore-cursors.js';
import { isConversion, type Via } from './step.js';

const UNNAMED = Symbol('a key that no ignored path names');

/** Where a mode stands among a Map's entries with object keys: at their list, or at one of them. */
type EntryLevel = 'list' | 'entry';

interface ModeFlags {
  readonly partial: boolean;
  readonly unordered: boolean;
  /** The actual value was parsed from JSON, where a huge integer is a bigint unless a number keeps its digits. */
  readonly json: boolean;
}

/** The options in force at one place. Equal modes are one object, so they compare by identity. */
export class Mode implements ModeFlags {
  readonly partial: boolean;
  readonly unordered: boolean;
  readonly json: boolean;
  /** Whether any ignored path can still apply at or below this place. */
  readonly ignores: boolean;
  private readonly steps = new Map<unknown, Mode | undefined>();
  private readonly named: ReadonlySet<unknown>;

  private constructor(
    { partial, unordered, json }: ModeFlags,
    private readonly cursors: readonly Cursor[],
    private readonly family: Map<string, Mode>,
    private readonly entryLevel?: EntryLevel,
  ) {
    this.partial = partial;
    this.unordered = unordered;
    this.json = json;
    this.ignores = cursors.length > 0;
    this.named = new Set(entryLevel ? ['mapValue'] : cursors.map((cursor) => cursor.segment));
  }

  private static readonly plain: Mode[] = [];

  static of(
    settings: ModeFlags,
    cursors: readonly Cursor[] = [],
    family?: Map<string, Mode>,
    entryLevel?: EntryLevel,
  ): Mode {
    const flags = (settings.partial ? 1 : 0) + (settings.unordered ? 2 : 0) + (settings.json ? 4 : 0);
    if (cursors.length === 0) return (Mode.plain[flags] ??= new Mode(settings, [], new Map()));
    const closed = close(cursors);
    const name = `${flags} ${entryLevel} ${closed.map((cursor) => cursor.id).join()}`;
    family ??= new Map();
    if (!family.has(name)) family.set(name, new Mode(settings, closed, family, entryLevel));
    return family.get(name)!;
  }

  /** This mode with some settings changed, as inside a scope. */
  within({ partial = this.partial, unordered = this.unordered, json = this.json }: Partial<ModeFlags>): Mode {
    if (partial === this.partial && unordered === this.unordered && json === this.json) return this;
    return Mode.of({ partial, unordered, json }, this.cursors, this.family, this.entryLevel);
  }

  /** The mode one step further in, or `undefined` where that place is ignored. */
  step(key: unknown, via: Via = 'key'): Mode | undefined {
    if (!this.ignores || via === 'part' || isConversion(via)) return this;
    const normal = normalKey(key);
    const name = key === ANY_INDEX || this.named.has(normal) ? normal : UNNAMED;
    if (!this.steps.has(name)) this.steps.set(name, this.follow(name));
    return this.steps.get(name);
  }

  /**
   * The mode for a Map's entries that are paired as `{ mapKey, mapValue }`, or `undefined` if they are ignored.
   * To an ignored path, the way from the Map to a value is one step, as it is with a string key.
   */
  forEntries(): Mode | undefined {
    const atValue = this.step(UNNAMED);
    return atValue && Mode.of(this, atValue.cursors, this.family, 'list');
  }

  private follow(name: unknown): Mode | undefined {
    if (this.entryLevel === 'list') return Mode.of(this, this.cursors, this.family, 'entry');
    if (this.entryLevel === 'entry')
      return Mode.of(
        this,
        name === 'mapValue' ? this.cursors : this.cursors.filter(spansAnyDepth),
        this.family,
      );
    const isIndex = (segment: unknown): boolean => typeof segment === 'string' && /^\d+$/.test(segment);
    const cursors = close(
      advance(this.cursors, name === ANY_INDEX ? isIndex : (segment) => segment === name),
    );
    if (cursors.some((cursor) => !cursor.next)) return undefined;
    return Mode.of(this, cursors, this.family);
  }
}

/** Every key, every order, nothing ignored. */
export const EXACT = Mode.of({ partial: false, unordered: false, json: false });
