/** Runs in the page before the app does. It lets the clock jump, and tells when the page has nothing left to do. */
export function soakClock(startAt) {
  const RealDate = Date;
  const real = { setTimeout, clearTimeout, setInterval, clearInterval, Worker, WebSocket };
  const later = (run, ms) => real.setTimeout.call(window, run, ms);
  let offsetMs = Number((sessionStorage.offsetMs ??= startAt - RealDate.now()));
  // From one step to the next the clock moves by jumps alone, so that a slow machine is no silent receiver.
  let frozenAt;
  window.Date = class extends RealDate {
    constructor(...given) {
      super(...(given.length > 0 ? given : [Date.now()]));
    }
    static now = () => (frozenAt ?? RealDate.now()) + offsetMs;
  };

  // As in a hidden tab, a timer that is overdue fires once. None fires in the middle of a step.
  const timers = new Map();
  let lastId = 1e9;
  for (const [set, clear, repeats] of [
    ['setTimeout', 'clearTimeout', false],
    ['setInterval', 'clearInterval', true],
  ]) {
    window[set] = (run, ms = 0, ...values) => {
      if (ms < 500) return real[set].call(window, run, ms, ...values);
      timers.set(++lastId, { run: () => run(...values), dueAt: Date.now() + ms, everyMs: repeats && ms });
      return lastId;
    };
    window[clear] = (id) => void (timers.delete(id) || real[clear].call(window, id));
  }
  function fire() {
    for (const [id, timer] of [...timers]) {
      if (timer.dueAt > Date.now() || !timers.has(id)) continue;
      if (timer.everyMs) timer.dueAt = Date.now() + timer.everyMs;
      else timers.delete(id);
      timer.run();
    }
  }
  real.setInterval.call(window, () => frozenAt ?? fire(), 100);

  let busy = 0;
  let changes = 0;
  const count = (by) => void ((busy += by), changes++);
  const counted = (owner, name) => {
    const call = owner[name];
    owner[name] = function (...given) {
      count(1);
      return call.apply(this, given).finally(() => count(-1));
    };
  };
  counted(window, 'fetch');
  counted(Response.prototype, 'text');
  counted(Blob.prototype, 'arrayBuffer');
  counted(FileSystemFileHandle.prototype, 'getFile');
  const { request } = LockManager.prototype;
  LockManager.prototype.request = function (...given) {
    const work = given.pop();
    count(1);
    return request.call(this, ...given, (lock) => (count(-1), work(lock)));
  };
  const { transaction } = IDBDatabase.prototype;
  IDBDatabase.prototype.transaction = function (...given) {
    const tx = transaction.apply(this, given);
    count(1);
    for (const type of ['complete', 'abort']) tx.addEventListener(type, () => count(-1));
    return tx;
  };
  window.WebSocket = class extends real.WebSocket {
    constructor(...given) {
      super(...given);
      count(1);
      this.addEventListener('close', () => count(-1));
    }
  };
  const workers = new Set();
  window.Worker = class extends real.Worker {
    calls = 0;
    constructor(...given) {
      super(...given);
      workers.add(this);
      this.addEventListener('message', () => workers.has(this) && (this.calls--, count(-1)));
    }
    postMessage(...given) {
      // Comlink says goodbye also to a worker that has been ended.
      if (!workers.has(this)) return;
      super.postMessage({ offsetMs: Date.now() - RealDate.now() });
      this.calls++;
      count(1);
      super.postMessage(...given);
    }
    terminate() {
      if (workers.delete(this)) count(-this.calls);
      super.terminate();
    }
  };

  async function settle() {
    const startedAt = performance.now();
    for (let seen; busy > 0 || seen !== changes; await new Promise((wake) => later(wake, 8))) {
      seen = changes;
      if (performance.now() - startedAt > 40_000)
        throw new Error(
          `The page does not come to rest: ${busy} calls are open, ${[...workers].map(({ calls }) => calls)} to workers.`,
        );
    }
  }
  const jumpTo = (at) => (offsetMs = Math.max(offsetMs, at - frozenAt));
  addEventListener('pagehide', () => (sessionStorage.offsetMs = Date.now() - RealDate.now()));

  window.soak = {
    settle,
    /** The receivers send the epochs of a stretch of time, and the clock goes to its end. */
    async step(epochs) {
      frozenAt ??= RealDate.now();
      await settle();
      await window.fake.advance(epochs - 1);
      jumpTo(window.fake.nowAt());
      await window.fake.advance(1);
      for (let round = 0; round < 2; round++) {
        await settle();
        // Together just over the 3 s after which a receiver's last epoch is stored.
        jumpTo(Date.now() + 1600);
        fire();
      }
      await settle();
    },
    /** Lets timers run by themselves again, until the next step. */
    release() {
      offsetMs = Date.now() - RealDate.now();
      frozenAt = undefined;
    },
  };
}

/** Runs first in each worker, whose clock then follows the page's. */
export function workerClock() {
  const { now } = Date;
  addEventListener('message', (event) => {
    const { offsetMs } = event.data;
    if (offsetMs === undefined) return;
    Date.now = () => now() + offsetMs;
    event.stopImmediatePropagation();
  });
}
