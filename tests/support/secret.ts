/** An instance that shows no fields: its state is private, and only a getter serves it. */
export class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  get value() {
    return this.#value;
  }
}
