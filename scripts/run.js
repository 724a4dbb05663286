import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/**
 * Runs a command in the project's root, and gives its exit status.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function statusOf(command, args, options = {}) {
  // npm and npx are batch files on Windows, which only a shell can start.
  const shell = process.platform === 'win32';
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', shell, ...options });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  return status ?? 1;
}

/**
 * The same, but it ends this process if the command fails.
 * @param {Parameters<typeof statusOf>} args
 */
export function run(...args) {
  const status = statusOf(...args);
  if (status !== 0) process.exit(status);
}
