import { expect, test } from 'vitest';
import { withLentBytes } from '../../../../src/workers/monitor/lentBytes';

const bytesOf = (length, step) =>
  Buffer.alloc(
    length,
    Uint8Array.from({ length: 251 }, (_, i) => i * step),
  );
const comesWhole = (bytes) =>
  withLentBytes(new Blob([bytes]), async (lent) => {
    await new Promise((resume) => setTimeout(resume, 5));
    return bytes.equals(lent);
  });

test('a file comes whole after a longer or a shorter one, and beside another', async () => {
  for (const [step, length] of [5e6, 4.1e6, 9e6].entries())
    expect(await comesWhole(bytesOf(length, step + 1))).toBe(true);
  expect(await Promise.all([comesWhole(bytesOf(5e6, 5)), comesWhole(bytesOf(5e6, 7))])).toEqual([true, true]);
});

test('a file that cannot be streamed is handed on as it is', async () => {
  const file = new Blob([bytesOf(5e6, 1)]);
  file.stream = () => new ReadableStream({ type: 'bytes', pull: (controller) => controller.error(new Error('gone')) });
  expect(await withLentBytes(file, async (data) => data)).toBe(file);
});
