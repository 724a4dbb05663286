let wanted = false;
let sentinel: Promise<WakeLockSentinel | undefined> | undefined;

function update(): void {
  void sentinel?.then((held) => held?.release());
  // A refusal, as on a low battery, stops nothing.
  sentinel = wanted && !document.hidden ? navigator.wakeLock?.request('screen').catch(() => undefined) : undefined;
}

// The browser drops the lock whenever the page is hidden.
document.addEventListener('visibilitychange', update);

export function keepAwake(awake: boolean): void {
  if (awake === wanted) return;
  wanted = awake;
  update();
}
