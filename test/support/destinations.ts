/** Stand-ins for the services, on loopback. They follow each service's documentation, quirks included. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Aedes } from 'aedes';
import { WebSocketServer, createWebSocketStream } from 'ws';

const CORS = { 'Access-Control-Allow-Origin': '*' };

async function listening(server, service) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  return Object.assign(service, { host, close: () => void server.close().closeAllConnections() });
}

/** `down` is an HTTP status to answer with, or 'cut' to drop the connection. `attempts` holds their times. */
function serve(service, allowedHeaders, answer) {
  Object.assign(service, { down: undefined, attempts: [] });
  const server = createServer(async (request, response) => {
    const body = await text(request);
    if (request.method === 'OPTIONS') {
      const allowed = {
        'Access-Control-Allow-Headers': allowedHeaders,
        'Access-Control-Allow-Methods': 'POST, DELETE',
      };
      return response.writeHead(200, { ...CORS, ...allowed }).end();
    }
    service.attempts.push(Date.now());
    if (service.down === 'cut') return request.socket.destroy();
    const [status, reply, headers] = service.down
      ? [service.down, 'down']
      : answer(request, new URL(request.url, 'http://host'), body);
    response.writeHead(status, { ...CORS, ...headers }).end(reply);
  });
  return listening(server, service);
}

export function webhook() {
  const service = { received: [], authorizations: [] };
  return serve(service, 'content-type, authorization', ({ method, headers }, { pathname }, body) => {
    if (pathname === '/moved') return [302, '', { Location: '/hook' }];
    if (method !== 'POST') return [200, 'A page'];
    if (headers['content-type'] !== 'application/json') return [415, ''];
    service.received.push(JSON.parse(body));
    service.authorizations.push(headers.authorization);
    return [204, ''];
  });
}

/** `delayed` holds the messages that wait, by their id. */
export function ntfy({ token = undefined } = {}) {
  const service = { received: [], delayed: new Map() };
  return serve(service, '*', ({ method, headers }, { pathname, searchParams }, body) => {
    const given = headers.authorization ?? Buffer.from(searchParams.get('auth') ?? '', 'base64url').toString();
    if (token && given !== `Bearer ${token}`) return [403, '{"code":40301,"error":"forbidden"}'];
    if (pathname === '/') {
      const message = JSON.parse(body);
      if (!/^[-\w]{1,64}$/.test(message.topic) || Buffer.byteLength(message.message) > 4096) return [400, '{}'];
      service.received.push(message);
      return [200, JSON.stringify({ id: 'x', event: 'message', ...message })];
    }
    const [, topic, id] = /^\/([-\w]{1,64})\/([-\w]{1,64})$/.exec(pathname) ?? [];
    if (!id) return [404, '{"code":40401,"error":"page not found"}'];
    if (method === 'DELETE') service.delayed.delete(id);
    else service.delayed.set(id, { topic, delay: headers.in, message: body });
    return [200, JSON.stringify({ id: 'x', sequence_id: id })];
  });
}

/** It answers 200 also for a check that it does not know. */
export function healthchecks() {
  const service = { pings: 0 };
  return serve(service, '', (_, { pathname }) => {
    if (pathname !== '/check') return [200, 'OK (not found)'];
    service.pings++;
    return [200, 'OK'];
  });
}

export async function broker({ password = undefined } = {}) {
  const service = { received: [], retained: new Map() };
  const aedes = await Aedes.createBroker({
    authenticate: (_client, _user, given, done) => done(null, !password || `${given}` === password),
  });
  aedes.on('publish', ({ topic, payload, retain }, client) => {
    if (!client) return;
    if (!retain) service.received.push({ topic, ...JSON.parse(`${payload}`) });
    else if (payload.length > 0) service.retained.set(topic, JSON.parse(`${payload}`));
    else service.retained.delete(topic);
  });
  const server = createServer();
  new WebSocketServer({ server }).on('connection', (socket, request) =>
    aedes.handle(createWebSocketStream(socket), request),
  );
  const { close } = await listening(server, service);
  return Object.assign(service, { close: () => (aedes.close(), close()) });
}
