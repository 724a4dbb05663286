import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import manifest from './package.json' with { type: 'json' };
import { manual } from './scripts/manual/plugin.ts';

/** Changes with the numerics, so that results stored by another build are worked out again. */
function numericsDigest(): string {
  const sources = readdirSync('src/core', { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.ts'));
  const paths = ['wasm/search.ts', ...sources.sort().map((path) => `src/core/${path}`)];
  return paths.reduce((hash, path) => hash.update(readFileSync(path)), createHash('sha256')).digest('hex');
}

const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  // A figure becomes a PNG by way of a data: image.
  "img-src 'self' data:",
  // Destinations are addresses that the user types, so no list of hosts can be known here.
  "connect-src 'self' https: http: wss: ws:",
  "worker-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
];

/** In the page itself, so that it holds on any host. The development server injects styles, and goes without. */
const contentSecurityPolicy = (): Plugin => ({
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY.join('; ')}" />`,
    ),
});

/** KISS FFT's loader can read its binary from disk under Node. We always hand it the bytes. */
const kissWithoutNode = (): Plugin => ({
  name: 'kissfft-without-node',
  transform: {
    filter: { id: /kissfft-wasm\/lib\/kissfft\.js/ },
    handler: (code) => ({ code: code.replaceAll(/require\("(fs|path)"\)/g, 'undefined'), map: null }),
  },
});

/** stdlib tries `eval` to learn whether generators exist, which the policy forbids. Our target has them. */
const stdlibWithoutEval = (): Plugin => ({
  name: 'stdlib-without-eval',
  apply: 'build',
  load: {
    filter: { id: /@stdlib\/assert-has-generator-support\/lib\/index\.js$/ },
    handler: () => 'module.exports = () => true;',
  },
});

const installable = (): Plugin[] =>
  VitePWA({
    // src/app/offline registers the worker, and decides when a new one may take over.
    injectRegister: false,
    registerType: 'prompt',
    includeManifestIcons: false,
    manifest: {
      name: 'Stillpoint',
      short_name: 'Stillpoint',
      description: manifest.description,
      theme_color: '#17527d',
      background_color: '#f3f5f7',
      icons: [
        { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
        { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
        { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      ],
    },
    workbox: {
      globPatterns: ['**/*'],
      globIgnores: ['manifest.webmanifest'],
      importScripts: ['notifications.js'],
      clientsClaim: true,
      inlineWorkboxRuntime: true,
      // Views live in the hash, so no other path is ours to answer.
      navigateFallback: null,
      ignoreURLParametersMatching: [/./],
    },
  });

export default defineConfig({
  base: './',
  plugins: [svelte(), manual(), kissWithoutNode(), stdlibWithoutEval(), contentSecurityPolicy(), installable()],
  define: { __APP_VERSION__: JSON.stringify(manifest.version), __NUMERICS__: JSON.stringify(numericsDigest()) },
  worker: { format: 'es', plugins: () => [kissWithoutNode(), stdlibWithoutEval()] },
  build: {
    target: 'es2023',
    outDir: process.env.STILLPOINT_DIST ?? 'dist',
    emptyOutDir: true,
    // Compiling Svelte is most of this build by nature, which the check would report every time.
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
