import { ensureBrowser } from './browser.js';
import { run } from './run.js';

run('node', ['scripts/build.js']);
run('npx', ['vitest', 'run']);
ensureBrowser();
run('npx', ['playwright', 'test']);
