/** Lets calls share a transaction, because waiting for the disk costs more than a small file does. */

interface Call<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/**
 * `work` does all of its items or none. Calls that come while it runs go together the next time. If that fails, each is
 * tried alone, so that only the one at fault does.
 */
export function together<Item, Result>(work: (items: Item[]) => Promise<Result[]>): (item: Item) => Promise<Result> {
  const waiting: Call<Item, Result>[] = [];
  let last = Promise.resolve();

  async function run(calls: Call<Item, Result>[]): Promise<void> {
    try {
      const results = await work(calls.map(({ item }) => item));
      calls.forEach((call, i) => call.resolve(results[i]));
    } catch (error) {
      if (calls.length === 1) calls[0].reject(error);
      else for (const call of calls) await run([call]);
    }
  }

  return (item) =>
    new Promise((resolve, reject) => {
      if (waiting.push({ item, resolve, reject }) === 1) last = last.then(() => run(waiting.splice(0)));
    });
}
