import { href, type Params } from './href';

class Route {
  #hash = $state(location.hash);
  readonly view = $derived(/^#\/?([^?]*)/.exec(this.#hash)?.[1] || 'matrix');
  readonly #params = $derived(Object.fromEntries(new URLSearchParams(this.#hash.split('?').slice(1).join('?'))));

  constructor() {
    addEventListener('hashchange', () => (this.#hash = location.hash));
  }

  get(key: string): string | undefined {
    return this.#params[key];
  }

  /** Changes parameters of this view; undefined removes one. With `push`, the back button undoes it. */
  set(changes: Params, push = false): void {
    this.go(this.view, { ...this.#params, ...changes }, push);
  }

  go(view: string, params: Params = {}, push = true): void {
    const target = href(view, params);
    if (target === this.#hash) return;
    history[push ? 'pushState' : 'replaceState'](null, '', target);
    this.#hash = target;
  }
}

export const route = new Route();
