export type Method = (this: object, ...args: never[]) => unknown;

/** A set of changed properties that can be put back exactly. */
export class Patches {
  private readonly undo: (() => void)[] = [];

  define(owner: object, key: string, descriptor: PropertyDescriptor): void {
    const before = Object.getOwnPropertyDescriptor(owner, key);
    Object.defineProperty(owner, key, { ...descriptor, configurable: true });
    this.undo.push(() => {
      const now = Object.getOwnPropertyDescriptor(owner, key);
      // Another tool's later patch is not ours to remove. Ours stays below it and passes everything on.
      if (now?.value !== descriptor.value || (descriptor.set && now?.set !== descriptor.set)) return;
      if (before) Object.defineProperty(owner, key, before);
      else Reflect.deleteProperty(owner, key);
    });
  }

  /** Replaces a method, own or inherited, with one made from it. */
  wrap<M extends Method>(owner: object, key: string, wrapper: (original: M) => M): void {
    this.define(owner, key, { value: wrapper(Reflect.get(owner, key) as M), writable: true });
  }

  restore(): void {
    for (const undo of this.undo.splice(0).reverse()) undo();
  }
}
