import { app } from '../site/app.svelte';

/** The coordinates that were given are those of the old base. */
export const chooseBase = (base: string): Promise<boolean> =>
  app.editSite((site) => (site.solver = { ...site.solver, base, baseEcefM: undefined }));
