import { hardware } from './hardware.svelte';

export const resumeReceivers = (): Promise<void> => hardware.start();
