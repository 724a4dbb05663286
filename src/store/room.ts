/** How much more the browser will store. */

const GIBIBYTE = 2 ** 30;
const PROBE_NAME = 'room';

/** Undefined where the browser hides it: Chrome reports whole gibibytes above the usage, however full it is. */
export function freeBytesOf({ usage = 0, quota = 0 }: StorageEstimate): number | undefined {
  const freeBytes = Math.max(0, quota - usage);
  return freeBytes > 0 && freeBytes % GIBIBYTE === 0 ? undefined : freeBytes;
}

/** Asks the real quota, by stretching an empty file that is never kept. In doubt there is room. */
export async function hasRoomFor(bytes: number): Promise<boolean> {
  let draft: FileSystemWritableFileStream | undefined;
  try {
    const folder = await navigator.storage.getDirectory();
    draft = await (await folder.getFileHandle(PROBE_NAME, { create: true })).createWritable();
    await draft.truncate(Math.ceil(bytes));
    return true;
  } catch (error) {
    return (error as DOMException).name !== 'QuotaExceededError';
  } finally {
    await draft?.abort().catch(() => undefined);
  }
}
