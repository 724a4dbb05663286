/** Keeps the values that were used last, up to a number. */
export class LastUsed<Key, Value> {
  readonly #values = new Map<Key, Value>();

  constructor(private readonly most: number) {}

  get(key: Key): Value | undefined {
    const value = this.#values.get(key);
    if (value !== undefined) this.set(key, value);
    return value;
  }

  set(key: Key, value: Value): void {
    this.#values.delete(key);
    this.#values.set(key, value);
    if (this.#values.size > this.most) this.#values.delete(this.#values.keys().next().value as Key);
  }

  delete(key: Key): void {
    this.#values.delete(key);
  }

  values(): Value[] {
    return [...this.#values.values()];
  }
}
