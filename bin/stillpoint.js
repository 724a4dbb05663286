#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import sirv from 'sirv';

const HOST = '127.0.0.1';
const DEFAULT_PORT = '7760';
const USAGE = `Usage: stillpoint [--port N] [--version] [--help]

Serves the Stillpoint app on http://${HOST}:${DEFAULT_PORT}/.
The browser ties stored sites to the port: under another one the app starts empty.`;

/** @type {(message: string) => never} */
const fail = (message) => {
  console.error(`stillpoint: ${message}`);
  process.exit(1);
};

/** @returns {{ port: string, help?: boolean, version?: boolean }} */
function readFlags() {
  try {
    return parseArgs({
      options: {
        port: { type: 'string', default: DEFAULT_PORT },
        help: { type: 'boolean', short: 'h' },
        version: { type: 'boolean' },
      },
    }).values;
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : error}\n\n${USAGE}`);
  }
}

/** @param {string} portText */
function serve(portText) {
  const port = Number(portText);
  if (!Number.isInteger(port) || port < 1 || port > 65535) fail(`"${portText}" is not a port from 1 to 65535.`);
  const dist = process.env.STILLPOINT_DIST ?? fileURLToPath(new URL('../dist', import.meta.url));
  if (!existsSync(join(dist, 'index.html'))) fail(`${dist} holds no built app. Run "npm run build" first.`);

  // `dev` looks files up on each request, so a rebuilt app is served without a restart.
  createServer(sirv(dist, { dev: true, etag: true }))
    .on('error', (/** @type {NodeJS.ErrnoException} */ error) =>
      fail(
        error.code === 'EADDRINUSE'
          ? `port ${port} is already in use. Stop the program that holds it, which may be Stillpoint itself. ` +
              'No other port is tried, because the browser ties your stored sites to this one.'
          : error.message,
      ),
    )
    .listen(port, HOST, () => console.log(`Stillpoint is at http://${HOST}:${port}/`));
}

const flags = readFlags();
if (flags.help) console.log(USAGE);
else if (flags.version)
  console.log(JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version);
else serve(flags.port);
