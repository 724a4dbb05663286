import { proxy } from 'comlink';
import type { Task } from './activity.svelte';

/** A callback through which a worker moves a task's progress bar. */
export const progressOf = (task: Task): ((done: number, total: number) => void) =>
  proxy((done: number, total: number) => void Object.assign(task, { done, total }));
