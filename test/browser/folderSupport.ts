/**
 * From the next page load on, each folder picker gives a folder of the browser's private file system, named for the
 * picker. Its files behave as real ones do. `revokeFolders` takes the permission back as Chrome does, until a click.
 */
export const installFakeFolders = (context) =>
  context.addInitScript(() => {
    window.showDirectoryPicker = async ({ id }) =>
      (await navigator.storage.getDirectory()).getDirectoryHandle(`picked-${id}`, { create: true });
    const handles = FileSystemHandle.prototype;
    handles.queryPermission = async () => (localStorage.revoked ? 'prompt' : 'granted');
    handles.requestPermission = async () => {
      if (!navigator.userActivation.isActive) throw new DOMException('User activation is required.', 'SecurityError');
      localStorage.removeItem('revoked');
      return 'granted';
    };
    const { values } = FileSystemDirectoryHandle.prototype;
    FileSystemDirectoryHandle.prototype.values = async function* () {
      if (localStorage.revoked) throw new DOMException('The request is not allowed.', 'NotAllowedError');
      yield* values.call(this);
    };
  });

export const revokeFolders = (page) => page.evaluate(() => (localStorage.revoked = 'yes'));

export const appendTo = (page, id, name, text) =>
  page.evaluate(
    async ([id, name, text]) => {
      const handle = await (await window.showDirectoryPicker({ id })).getFileHandle(name, { create: true });
      const stream = await handle.createWritable({ keepExistingData: true });
      await stream.write({ type: 'write', position: (await handle.getFile()).size, data: text });
      await stream.close();
    },
    [id, name, text],
  );

export const namesIn = (page, id) =>
  page.evaluate(async (id) => (await Array.fromAsync((await window.showDirectoryPicker({ id })).keys())).sort(), id);
