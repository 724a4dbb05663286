/** Listing and reading a folder in which other programs are writing. */

const MOST_DEPTH = 4;
const MOST_READS = 8;
/** A larger file is not copied into memory, and is read where it lies. */
const MOST_COPIED_BYTES = 256e6;
/** Hidden files, and the names under which programs write a file that they will rename. */
const UNFINISHED = /^\.|\.(crswap|part|tmp)$/i;

export interface Listed {
  /** With its folders. */
  name: string;
  handle: FileSystemFileHandle;
  /** Good for its size and time only. */
  file: File;
}

export async function filesIn(folder: FileSystemDirectoryHandle, path = '', depth = 0): Promise<Listed[]> {
  const found: Promise<Listed[]>[] = [];
  for await (const handle of folder.values()) {
    if (UNFINISHED.test(handle.name)) continue;
    const name = path + handle.name;
    if (handle.kind === 'directory' && depth >= MOST_DEPTH) continue;
    const listing =
      handle.kind === 'directory'
        ? filesIn(handle, `${name}/`, depth + 1)
        : handle.getFile().then((file) => [{ name, handle, file }]);
    // It may vanish between being listed and being opened.
    found.push(listing.catch(() => []));
  }
  return (await Promise.all(found)).flat();
}

/** A `File` cannot be read once anything has been appended to it, so this takes a new one and copies it at once. */
export async function snapshotOf(handle: FileSystemFileHandle): Promise<File> {
  for (let reads = 1; ; reads++) {
    const file = await handle.getFile();
    if (file.size > MOST_COPIED_BYTES) return file;
    try {
      return new File([await file.arrayBuffer()], file.name, { lastModified: file.lastModified });
    } catch (error) {
      if ((error as DOMException).name !== 'NotReadableError' || reads >= MOST_READS) throw error;
    }
  }
}
