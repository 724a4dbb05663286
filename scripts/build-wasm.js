// Compiles wasm/ and embeds it with KISS FFT's binary in one module, so that workers and Node load both without I/O.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import { ROOT } from './run.js';

/** @type {Uint8Array} */
let search = new Uint8Array();
const flags = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert', '--use', 'abort='];
const { error, stderr } = await asc.main(['wasm/search.ts', '--baseDir', ROOT, '-o', 'search.wasm', ...flags], {
  writeFile: (_name, contents) => void (search = /** @type {Uint8Array} */ (contents)),
});
if (error) {
  console.error(stderr.toString());
  throw error;
}

const binaries = { search, kissfft: readFileSync(join(ROOT, 'node_modules/kissfft-wasm/lib/kissfft.wasm')) };
const lines = Object.entries(binaries).map(
  ([name, bytes]) => `export const ${name}Base64 = '${Buffer.from(bytes).toString('base64')}';\n`,
);
const target = join(ROOT, 'wasm/build/binaries.js');
mkdirSync(join(ROOT, 'wasm/build'), { recursive: true });
// Renaming is atomic, so a test that is running never reads half a module.
writeFileSync(`${target}.${process.pid}`, lines.join(''));
renameSync(`${target}.${process.pid}`, target);
