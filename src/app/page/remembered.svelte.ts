/** A switch of a view that outlasts a reload. It is read at once, so that no chart is drawn twice. */
export class Remembered<T extends boolean | string> {
  readonly #key: string;
  #chosen = $state<T>();

  constructor(name: string) {
    this.#key = `stillpoint ${name}`;
    try {
      this.#chosen = JSON.parse(localStorage.getItem(this.#key) ?? 'null') ?? undefined;
    } catch {
      // With storage blocked or damaged, the default holds.
    }
  }

  /** What the user chose, or else the default. */
  or(otherwise: T): T {
    return typeof this.#chosen === typeof otherwise ? (this.#chosen as T) : otherwise;
  }

  set(value: T): void {
    this.#chosen = value;
    try {
      localStorage.setItem(this.#key, JSON.stringify(value));
    } catch {
      // It then lasts until the page is closed.
    }
  }
}
