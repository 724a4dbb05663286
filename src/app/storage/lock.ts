/** Runs `work` while no other tab runs work of that name. A page served over plain HTTP has no locks. */
export const exclusively = async <T>(name: string, work: () => Promise<T>): Promise<T> =>
  navigator.locks ? navigator.locks.request(name, work) : work();
