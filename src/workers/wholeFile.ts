type Movable = FileSystemFileHandle & { move?(name: string): Promise<void> };

async function write(folder: FileSystemDirectoryHandle, name: string, content: Blob): Promise<Movable> {
  const handle = await folder.getFileHandle(name, { create: true });
  try {
    await content.stream().pipeTo(await handle.createWritable());
  } catch (error) {
    await folder.removeEntry(name).catch(() => undefined);
    throw error;
  }
  return handle;
}

/**
 * A new file stands empty in its folder until its writing ends, and other programs would take it for done. So it is
 * written under another name, and then renamed. A browser that cannot rename gets it written in place.
 */
export async function writeWhole(folder: FileSystemDirectoryHandle, name: string, content: Blob): Promise<void> {
  const draftName = `${name}.part`;
  const draft = await write(folder, draftName, content);
  const moved = await draft.move?.(name).then(
    () => true,
    () => false,
  );
  if (moved) return;
  await folder.removeEntry(draftName);
  await write(folder, name, content);
}
