const jobs = new Map<object, () => void>();
let running = false;

function runNext(): void {
  const [next] = jobs;
  running = next !== undefined;
  if (!next) return;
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
