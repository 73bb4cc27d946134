import { isObject } from '../../shared/objects.js';

export type Method = (this: object, ...args: never[]) => unknown;

/** An object and its prototypes, nearest first. */
export function prototypesOf(value: unknown): object[] {
  return isObject(value) ? [value, ...prototypesOf(Object.getPrototypeOf(value))] : [];
}

/** A set of changed properties that can be put back exactly. */
export class Patches {
  /** A patch that another tool has kept in place may then make no further ones. */
  private isRestored = false;
  private readonly undo: (() => void)[] = [];

  define(owner: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
    if (this.isRestored) return;
    const before = Object.getOwnPropertyDescriptor(owner, key);
    Object.defineProperty(owner, key, { ...descriptor, configurable: true });
    this.undo.push(() => {
      const now = Object.getOwnPropertyDescriptor(owner, key);
      // Another tool's later patch is not ours to remove. Ours stays below it and passes everything on.
      if (now?.value !== descriptor.value || now?.get !== descriptor.get || now?.set !== descriptor.set)
        return;
      if (before) Object.defineProperty(owner, key, before);
      else Reflect.deleteProperty(owner, key);
    });
  }

  /** Replaces a method, own or inherited, with one made from it. */
  wrap<M extends Method>(owner: object, key: PropertyKey, wrapper: (original: M) => M): void {
    this.define(owner, key, { value: wrapper(Reflect.get(owner, key) as M), writable: true });
  }

  onRestore(undo: () => void): void {
    this.undo.push(undo);
  }

  restore(): void {
    this.isRestored = true;
    for (const undo of this.undo.splice(0).reverse()) undo();
  }
}
