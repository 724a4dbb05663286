import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './run.js';

/** @type {(path: string) => any} */
const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));

/** Installs the locked packages, unless each one is already there in its locked version. */
export function installMissingPackages() {
  const locked = readJson('package-lock.json').packages;
  const names = Object.keys({ ...locked[''].dependencies, ...locked[''].devDependencies });
  const complete = names.every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(join(ROOT, manifest)) && readJson(manifest).version === locked[`node_modules/${name}`].version;
  });
  if (complete) return;
  // The flags undo what an outer `npm install --global` or `npm pack --dry-run` hands down through the environment.
  const local = ['--global=false', '--location=project', '--dry-run=false', '--include=dev'];
  run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund', ...local], { stdio: ['ignore', 2, 2] });
}

/**
 * To build a git dependency, npm runs `npm install` in a temporary clone. Under `--global` that inner run links the
 * clone into the global folder, and the package is then unpacked through the link and deleted with the clone.
 */
export function undoLinkToTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !/_cacache[\\/]tmp[\\/]git-clone/.test(ROOT)) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'stillpoint');
  if (
    !lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink() ||
    realpathSync(installed) !== realpathSync(ROOT)
  )
    return;
  unlinkSync(installed);
  mkdirSync(installed);
}
