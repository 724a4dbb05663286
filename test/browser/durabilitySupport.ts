import { DAY, epochs, plainCsv } from '../support/epochs';
import { idle, textFile } from './support';

export const stationFile = (name, days, options = {}) =>
  textFile(`${name}.csv`, plainCsv(epochs({ to: days * DAY, interval: 60, ...options })));

export async function newTab(context, url = './') {
  const tab = await context.newPage();
  await tab.goto(url);
  await idle(tab);
  return tab;
}

/** The number of records in each store, and the epochs that the imports claim and the pieces hold. */
export const census = (page) =>
  page.evaluate(async () => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await answer(indexedDB.open('stillpoint'));
    const names = ['sites', 'imports', 'pieces', 'alarms', 'recordings'];
    const tx = db.transaction(names);
    const all = await Promise.all(names.map((name) => answer(tx.objectStore(name).getAll())));
    db.close();
    return {
      ...Object.fromEntries(names.map((name, i) => [name, all[i].length])),
      claimed: all[1].reduce((total, { epochs }) => total + epochs, 0),
      held: all[2].reduce((total, { msOfDay }) => total + msOfDay.length, 0),
    };
  });

/** Workers that start from now on hang at their nth write to a store. `reached` resolves when one does. */
export async function hangAtWrite(page, store, nth) {
  const hang = (name, left) => {
    for (const method of ['put', 'add']) {
      const write = IDBObjectStore.prototype[method];
      IDBObjectStore.prototype[method] = function (...args) {
        if (this.name !== name || --left > 0) return write.apply(this, args);
        console.log('hanging');
        for (;;);
      };
    }
  };
  await page.route('**/worker-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${hang})('${store}', ${nth});${await response.text()}` });
  });
  return { reached: page.waitForEvent('console', (message) => message.text() === 'hanging') };
}

/** Ends the tab's process, with no chance to clean up. */
export async function kill(page) {
  const session = await page.context().newCDPSession(page);
  session.send('Page.crash').catch(() => {});
  await page.waitForEvent('crash');
}
