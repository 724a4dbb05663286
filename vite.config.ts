import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

/** Changes with the numerics, so that results stored by another build are worked out again. */
function numericsDigest(): string {
  const sources = readdirSync('src/core', { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.ts'));
  const paths = ['wasm/search.ts', ...sources.sort().map((path) => `src/core/${path}`)];
  return paths.reduce((hash, path) => hash.update(readFileSync(path)), createHash('sha256')).digest('hex');
}

export default defineConfig({
  base: './',
  plugins: [svelte()],
  define: { __APP_VERSION__: JSON.stringify(manifest.version), __NUMERICS__: JSON.stringify(numericsDigest()) },
  worker: { format: 'es' },
  build: { target: 'es2023', outDir: process.env.STILLPOINT_DIST ?? 'dist', emptyOutDir: true },
});
