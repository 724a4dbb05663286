/** The planner's floors and walls while there is no site to keep them with. */
import type { Surroundings } from '../../core/planner/surroundings';
import { getPreference, setPreference } from '../../store/preferences';

const PREFERENCE = 'plan';

export const loadDraftSurroundings = (): Promise<Surroundings | undefined> => getPreference<Surroundings>(PREFERENCE);

export const keepDraftSurroundings = (draft: Surroundings): Promise<void> => setPreference(PREFERENCE, draft);
