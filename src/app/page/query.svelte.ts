import { messageOf } from '../../core/basics/errors';
import { isAbort } from '../../workers/runner';

/**
 * The answer to the latest request that a component has made. Create it while the component starts.
 * `load` runs again when state that it reads before its first `await` changes, and older requests are aborted.
 * The last answer stays in view until the next is there.
 */
export class Query<T> {
  value = $state.raw<T>();
  error = $state<string>();
  loading = $state(false);

  constructor(load: (signal: AbortSignal) => Promise<T> | undefined) {
    $effect(() => {
      const controller = new AbortController();
      const request = load(controller.signal);
      this.loading = request !== undefined;
      this.error = undefined;
      if (!request) this.value = undefined;
      const settle = (value: T | undefined, error?: unknown): void => {
        if (controller.signal.aborted) return;
        this.value = value;
        this.error = error === undefined || isAbort(error) ? undefined : messageOf(error);
        this.loading = false;
      };
      request?.then(settle, (error: unknown) => settle(undefined, error));
      return () => controller.abort();
    });
  }
}
