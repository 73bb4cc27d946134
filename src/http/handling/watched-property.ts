interface PropertyListeners<Owner> {
  readonly onGet?: (owner: Owner, value: unknown) => void;
  readonly onSet?: (owner: Owner, value: unknown) => void;
}

export interface WatchedProperty<Owner> {
  /** A plain value that is there already counts as assigned now. An accessor is left alone. */
  addTo(owner: Owner): void;
  /** False once other code has redefined or deleted it. */
  isOn(owner: Owner): boolean;
}

/**
 * An accessor that acts as if it were not there. Until it is assigned, it is not enumerable and gives what the prototype
 * has. An assignment goes to the prototype's setter if there is one, and else acts like that of a plain property.
 */
export function watchedProperty<Owner extends object>(
  key: string,
  { onGet, onSet }: PropertyListeners<Owner>,
): WatchedProperty<Owner> {
  const slot = Symbol(key);
  type Holder = Owner & { [slot]?: unknown };

  function inherited(owner: object): PropertyDescriptor | undefined {
    const parent = Object.getPrototypeOf(owner) as object | null;
    if (!parent || !(key in parent)) return undefined;
    const found = Object.getOwnPropertyDescriptor(parent, key);
    return found && found.get !== get ? found : inherited(parent);
  }
  function get(this: Holder): unknown {
    const found = slot in this ? undefined : inherited(this);
    const value: unknown = found?.get ? found.get.call(this) : found ? found.value : this[slot];
    onGet?.(this, value);
    return value;
  }
  function set(this: Holder, value: unknown): void {
    if (Object.hasOwn(this, slot)) this[slot] = value;
    else setFirst(this, value);
    onSet?.(this, value);
  }
  function setFirst(owner: Holder, value: unknown): void {
    const found = inherited(owner);
    if (found && !('value' in found)) return found.set?.call(owner, value);
    Object.defineProperty(owner, key, assigned);
    owner[slot] = value;
  }
  const unassigned: PropertyDescriptor = { configurable: true, get, set };
  const assigned: PropertyDescriptor = { ...unassigned, enumerable: true };

  return {
    addTo(owner) {
      const own = Object.getOwnPropertyDescriptor(owner, key);
      if (!own) Object.defineProperty(owner, key, unassigned);
      if (!own?.writable || !own.configurable) return;
      Object.defineProperty(owner, key, assigned);
      (owner as Holder)[slot] = own.value;
      onSet?.(owner, own.value);
    },
    isOn: (owner) => Object.getOwnPropertyDescriptor(owner, key)?.set === set,
  };
}
