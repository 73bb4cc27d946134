import { types } from 'node:util';
import { printValue } from '../../compare/text/print-value.js';
import { Undecidable } from '../../response/undecidable.js';

type Values = Record<PropertyKey, unknown>;

/** What a template sees. No getter is run for it, since one may give its value only once. */
export class Locals {
  private readonly values = new Map<PropertyKey, unknown>();
  /** Those behind a getter, until the template is given their values. */
  private readonly unread = new Set<PropertyKey>();

  constructor(ofApp: unknown, ofResponse: unknown, ofCall: unknown) {
    // Express itself puts these two keys there.
    this.add(ofApp, 'settings');
    this.add(ofResponse);
    this.add(ofCall, '_locals');
  }

  read(): object {
    if (this.unread.size === 0) return Object.fromEntries(this.values);
    throw new Undecidable(
      `the local ${printValue([...this.unread][0])} has a getter, and what the template got from it was not seen`,
    );
  }

  /** Runs `render`, during which Express reads the getters and hands their values to a view of the class `View`. */
  learnDuring<Result>(View: unknown, render: () => Result): Result {
    const prototype = (View as { prototype?: Values } | undefined)?.prototype;
    const original = prototype?.render;
    if (this.unread.size === 0 || !prototype || typeof original !== 'function') return render();
    const isOwn = Object.hasOwn(prototype, 'render');
    const restore = (): void => {
      if (prototype.render !== standIn) return;
      if (isOwn) prototype.render = original;
      else delete prototype.render;
    };
    const standIn = new Proxy(original, {
      apply: (target, view, args: unknown[]): unknown => {
        restore();
        this.learn(Object(args[0]) as Values);
        return Reflect.apply(target, view, args);
      },
    });
    Reflect.set(prototype, 'render', standIn);
    try {
      return render();
    } finally {
      restore();
    }
  }

  private learn(given: Values): void {
    for (const key of this.unread) {
      if (!Object.hasOwn(given, key)) continue;
      this.values.set(key, given[key]);
      this.unread.delete(key);
    }
  }

  private add(given: unknown, except?: string): void {
    const source = Object(given) as object;
    for (const key of Reflect.ownKeys(source)) {
      const property = Object.getOwnPropertyDescriptor(source, key);
      if (key === except || !property?.enumerable) continue;
      this.values.set(key, property.value);
      if (property.get || types.isProxy(source)) this.unread.add(key);
      else this.unread.delete(key);
    }
  }
}
