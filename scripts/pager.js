// node scripts/pager.js [PORT]: stands in for a phone. It takes Stillpoint's webhook on this computer, and prints each message.
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

const HOST = '127.0.0.1';
const port = Number(process.argv[2] ?? 7762);

/** Without these a browser does not let a page call a server at another address. */
const CORS = { 'Access-Control-Allow-Origin': '*', 'Access-Control-Allow-Headers': 'content-type, authorization' };

const server = createServer(async (request, response) => {
  if (request.method === 'OPTIONS') return void response.writeHead(204, CORS).end();
  const message = /** @type {{ text?: unknown } | null} */ (await json(request).catch(() => null));
  if (typeof message?.text !== 'string')
    return void response.writeHead(400, CORS).end('Give this address to Stillpoint as its Webhook URL.');
  console.log(message.text.replace(/\p{Cc}/gu, ' '));
  response.writeHead(204, CORS).end();
})
  .on('error', (error) => {
    console.error(`${error.message}. Name another port, as in: node scripts/pager.js ${port + 1}`);
    process.exitCode = 1;
  })
  .listen(port, HOST, () => {
    const address = /** @type {import('node:net').AddressInfo} */ (server.address());
    console.log(`Webhook URL: http://${HOST}:${address.port}/`);
  });
