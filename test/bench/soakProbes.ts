/** What the soak reads from the running browser. */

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
    const ask = (method) =>
      new Promise((answer) => {
        tools.once('Target.receivedMessageFromTarget', ({ message }) => answer(JSON.parse(message).result));
        void tools.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id: 1, method }) });
      });
    await ask('HeapProfiler.collectGarbage');
    workers.push(megabytes(await ask('Runtime.getHeapUsage')));
    await tools.send('Target.detachFromTarget', { sessionId });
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
