/** A set of changes that can be undone exactly. */
export class Patches {
  /** Another tool may keep one of our patches in place after `restore`. That patch must then add no others. */
  private isRestored = false;
  private readonly undos: (() => unknown)[] = [];

  add(change: () => unknown, undo: () => unknown): void {
    if (this.isRestored) return;
    change();
    this.undos.push(undo);
  }

  define(owner: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
    const before = Object.getOwnPropertyDescriptor(owner, key);
    const undo = (): void => {
      const now = Object.getOwnPropertyDescriptor(owner, key);
      // Another tool's later patch is not ours to remove. Ours stays below it and passes everything on.
      if (now?.value !== descriptor.value || now?.get !== descriptor.get || now?.set !== descriptor.set)
        return;
      if (before) Object.defineProperty(owner, key, before);
      else Reflect.deleteProperty(owner, key);
    };
    this.add(() => Object.defineProperty(owner, key, { ...descriptor, configurable: true }), undo);
  }

  /** Replaces a method, own or inherited, with one made from it. */
  wrap<Method>(owner: object, key: PropertyKey, wrapper: (original: Method) => Method): void {
    this.define(owner, key, { value: wrapper(Reflect.get(owner, key) as Method), writable: true });
  }

  restore(): void {
    this.isRestored = true;
    for (const undo of this.undos.splice(0).reverse()) undo();
  }
}
