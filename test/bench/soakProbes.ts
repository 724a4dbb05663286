/** What the soak reads from the running browser. */

let lastId = 0;

/** Undefined if the worker is ended meanwhile. */
function ask(tools, sessionId, method) {
  const id = ++lastId;
  return new Promise((resolve, reject) => {
    const hear = (event) => {
      const answer = event.message ? JSON.parse(event.message) : { id };
      if (event.sessionId !== sessionId || answer.id !== id) return;
      tools.off('Target.receivedMessageFromTarget', hear).off('Target.detachedFromTarget', hear);
      if (answer.error) reject(new Error(`${method}: ${answer.error.message}`));
      else resolve(answer.result);
    };
    tools.on('Target.receivedMessageFromTarget', hear).on('Target.detachedFromTarget', hear);
    tools
      .send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method }) })
      .catch(() => resolve());
  });
}

/** Heap and buffers after garbage collection, in MB: of the page, and of each of its workers. */
export async function memoryOf(tools) {
  const megabytes = ({ usedSize, backingStorageSize }) => (usedSize + backingStorageSize) / 1e6;
  await tools.send('HeapProfiler.collectGarbage');
  const page = megabytes(await tools.send('Runtime.getHeapUsage'));
  const workers = [];
  const { targetInfos } = await tools.send('Target.getTargets');
  for (const { targetId } of targetInfos.filter(({ type }) => type === 'worker')) {
    const { sessionId } = await tools.send('Target.attachToTarget', { targetId, flatten: false }).catch(() => ({}));
    // It has been ended since it was listed.
    if (!sessionId) continue;
    await ask(tools, sessionId, 'HeapProfiler.collectGarbage');
    const usage = await ask(tools, sessionId, 'Runtime.getHeapUsage');
    if (usage) workers.push(megabytes(usage));
    await tools.send('Target.detachFromTarget', { sessionId }).catch(() => {});
  }
  return { page, workers };
}

/** The alarm log, the outbox, each station's number of stored epochs, and the days that raw data spans. */
export const storedIn = (page) =>
  page.evaluate(async () => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await answer(indexedDB.open('stillpoint'));
    const tx = db.transaction(['sites', 'pieces', 'alarms', 'outbox', 'recordings']);
    const [[site], pieces, alarms, outbox, chunks] = await Promise.all([
      ...['sites', 'pieces', 'alarms', 'outbox'].map((name) => answer(tx.objectStore(name).getAll())),
      answer(tx.objectStore('recordings').getAllKeys()),
    ]);
    db.close();
    const epochs = {};
    for (const { id, to } of site.baselines) {
      const own = pieces.filter(({ baselineId }) => baselineId === id);
      epochs[to] = new Set(own.flatMap(({ day, msOfDay }) => [...msOfDay].map((ms) => day * 864e5 + ms))).size;
    }
    const times = chunks.map(([, , startMs]) => startMs).sort((a, b) => a - b);
    return { alarms, outbox, epochs, rawDays: (times.at(-1) - times[0]) / 864e5 };
  });
