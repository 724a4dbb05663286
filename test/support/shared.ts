import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';

/** Reference data that lies beside the project and is not part of it. Tests that need it are skipped without it. */
export const sharedPath = (path) => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

export const hasShared = existsSync(sharedPath('data'));

export const sharedBytes = (path) => new Uint8Array(readFileSync(sharedPath(path)));

export const sharedText = (path) => (path.endsWith('.gz') ? gunzipSync : Buffer.from)(sharedBytes(path)).toString();
