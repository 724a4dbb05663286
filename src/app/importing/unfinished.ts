/** The stored list of files that a page has been given and has not yet dealt with. */

export interface Unfinished {
  /** One loading of one tab. */
  page: string;
  siteId: string;
  /** GPS time. */
  startedMs: number;
  names: string[];
}

/** A file that is added again may come with more or fewer of its folders. */
const sameFile = (a: string, b: string): boolean => a.endsWith(`/${b}`) || b.endsWith(`/${a}`);

/** Without the files that have been dealt with. A name that fits several files of a list clears none of them. */
export function without(list: Unfinished[], siteId: string, done: readonly string[]): Unfinished[] {
  const rest = (names: string[]): string[] => {
    const left = new Set(names);
    for (const name of done.filter((each) => !left.delete(each))) {
      const alike = names.filter((other) => sameFile(name, other));
      if (alike.length === 1) left.delete(alike[0]);
    }
    return [...left];
  };
  return list
    .map((entry) => (entry.siteId === siteId ? { ...entry, names: rest(entry.names) } : entry))
    .filter(({ names }) => names.length > 0);
}
