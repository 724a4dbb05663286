const jobs = new Map<object, () => void>();
const waiting: (() => void)[] = [];
let running = false;

function runNext(): void {
  const [next] = jobs;
  running = next !== undefined;
  if (!next) return waiting.splice(0).forEach((resume) => resume());
  jobs.delete(next[0]);
  // Waiting for a frame lets the browser paint this job before the next. A hidden page has no frames.
  if (document.hidden) setTimeout(runNext);
  else requestAnimationFrame(() => setTimeout(runNext));
  next[1]();
}

/** Runs heavy drawing one job to a frame, so that many charts never hold the page up. An owner's newer job replaces its older. */
export function inTurn(owner: object, job: () => void): void {
  jobs.set(owner, job);
  if (!running) setTimeout(runNext);
  running = true;
}

export const cancelTurn = (owner: object): void => void jobs.delete(owner);

/** Resolves when no drawing waits. Work in other threads that can wait so long does not slow the drawing down. */
export const afterTurns = (): Promise<void> =>
  running ? new Promise((resolve) => waiting.push(resolve)) : Promise.resolve();
