import { wrap, type Remote } from 'comlink';

/** One per core. Each holds a file and its epochs, so more than four would outgrow the memory that a page should take. */
export const WORKERS_FOR_LONG_WORK = Math.min(4, navigator.hardwareConcurrency || 2);

export const isAbort = (error: unknown): boolean => (error as Error | undefined)?.name === 'AbortError';

interface Slot<Api> {
  worker: Worker;
  api: Remote<Api>;
  workedMs: number;
}

/**
 * Owns up to `size` workers, each with one call at a time; further calls wait in order.
 * Aborting a running call ends its worker, which also rolls back any transaction that it had open.
 */
export class Runner<Api> {
  readonly #idle: Slot<Api>[] = [];
  readonly #waiting: (() => void)[] = [];
  #running = 0;

  constructor(
    private readonly spawn: () => Worker,
    private readonly size = 1,
    /** A worker's heap grows for as long as it works. After this much, a new one takes the next call. */
    private readonly mostWorkMs = Infinity,
  ) {}

  /** Rejects with an AbortError once `signal` is aborted. Pass callbacks through Comlink's `proxy`. */
  async run<T>(call: (api: Remote<Api>) => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (this.#running < this.size) this.#running++;
    else await new Promise<void>((resume) => this.#waiting.push(resume));
    try {
      signal?.throwIfAborted();
      return await this.#call(call, signal);
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }

  /** Ends idle workers beyond `keep`, to give their memory back. */
  rest(keep = 0): void {
    for (const { worker } of this.#idle.splice(keep)) worker.terminate();
  }

  #start(): Slot<Api> {
    const worker = this.spawn();
    return { worker, api: wrap<Api>(worker), workedMs: 0 };
  }

  async #call<T>(call: (api: Remote<Api>) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const slot = this.#idle.pop() ?? this.#start();
    const finished = new AbortController();
    const startMs = performance.now();
    let alive = true;
    const ended = new Promise<never>((_, reject) => {
      const end = (reason: unknown): void => {
        alive = false;
        slot.worker.terminate();
        reject(reason);
      };
      const options = { signal: finished.signal };
      signal?.addEventListener('abort', () => end(signal.reason), options);
      slot.worker.addEventListener(
        'error',
        ({ message }) =>
          end(new Error(`A background worker failed${message ? `: ${message}` : ' to load. Reload the page.'}`)),
        options,
      );
    });
    try {
      return await Promise.race([call(slot.api), ended]);
    } finally {
      finished.abort();
      slot.workedMs += performance.now() - startMs;
      if (alive && slot.workedMs < this.mostWorkMs) this.#idle.push(slot);
      else slot.worker.terminate();
    }
  }
}
