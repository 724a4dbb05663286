/** Long work: its progress, and the way to cancel it. */
import { tick } from 'svelte';

export class Task {
  label = $state('');
  done = $state(0);
  /** 0 while the amount is unknown. */
  total = $state(0);
  readonly #controller = new AbortController();
  readonly signal = this.#controller.signal;

  step(label: string, total = 0): void {
    [this.label, this.done, this.total] = [label, 0, total];
  }

  cancel(): void {
    this.#controller.abort();
  }
}

class Activity {
  tasks = $state.raw<Task[]>([]);
  readonly busy = $derived(this.tasks.length > 0);

  /** The page counts as busy from this call until what `work` changed has been drawn. */
  async run<T>(label: string, work: (task: Task) => Promise<T>): Promise<T> {
    const task = new Task();
    task.step(label);
    this.tasks = [...this.tasks, task];
    try {
      return await work(task);
    } finally {
      await tick();
      this.tasks = this.tasks.filter((other) => other !== task);
    }
  }
}

export const activity = new Activity();
