/** A folder as Chrome writes to it: a new file is there at once, and empty until its stream closes. */
export function fakeFolder({ canMove = true } = {}) {
  const files = {};
  const seenEmpty = [];
  const handleOf = (name) => ({
    async createWritable() {
      let text = '';
      return new WritableStream({
        write: (bytes) => void (text += Buffer.from(bytes).toString()),
        close: () => void (files[name] = text),
      });
    },
    async move(newName) {
      if (!canMove) throw new DOMException('', 'NotAllowedError');
      files[newName] = files[name];
      delete files[name];
    },
  });
  return {
    files,
    seenEmpty,
    async getFileHandle(name) {
      if (!(name in files)) seenEmpty.push(name);
      files[name] ??= '';
      return handleOf(name);
    },
    removeEntry: async (name) => void delete files[name],
  };
}
