const KEY = 'stillpoint.operator';

/** The name under which acknowledgements and changes are logged. There are no accounts: it is what the user typed. */
class Operator {
  #name = $state(localStorage.getItem(KEY) ?? '');

  get name(): string {
    return this.#name;
  }

  set name(name: string) {
    this.#name = name;
    try {
      localStorage.setItem(KEY, name);
    } catch {
      // On a full disk it holds until the page is closed.
    }
  }
}

export const operator = new Operator();
