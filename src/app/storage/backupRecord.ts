import { formatIso } from '../../core/basics/time';
import type { Site } from '../../core/model/site';
import { getPreference, updatePreference } from '../../store/preferences';

const PREFERENCE = 'lastBackups';

/** By site, in GPS time. */
export const lastBackups = async (): Promise<Record<string, number>> => (await getPreference(PREFERENCE)) ?? {};

/** A backup is wanted most when the disk is full, and is no less good for not being noted. */
export async function noteBackup(siteId: string, atMs: number): Promise<void> {
  await updatePreference<object>(PREFERENCE, (old) => ({ ...old, [siteId]: atMs })).catch(() => undefined);
}

/** Safe on any file system. The end of the id keeps apart two sites whose names come out the same. */
export function backupFileName({ id, name }: Site, atMs: number): string {
  const stem = [...name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '')].slice(0, 40).join('') || 'site';
  return `${stem}_${formatIso(atMs).slice(0, 19).replace('T', '_').replaceAll(':', '')}_${id.slice(-4)}.stillpoint`;
}
