import { installMissingPackages, undoLinkToTemporaryClone } from './install.js';
import { run } from './run.js';

undoLinkToTemporaryClone();
installMissingPackages();
// Progress goes to stderr, because `npm pack` runs this script and scripts read the tarball's name from stdout.
run('node', ['scripts/build-wasm.js'], { stdio: ['ignore', 2, 2] });
run('node', ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'warn'], { stdio: ['ignore', 2, 2] });
