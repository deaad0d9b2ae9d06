import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { WebSocketServer, type WebSocket } from 'ws';
import { BenchError, codeOf, messageOf } from '../../shared/base/errors';
import { pageFile, textAnswer, type PageAnswer } from '../page-files';

const LOOPBACK = '127.0.0.1';
/** Another name would be a site that points its DNS here. Any port will do, for SSH tunnels. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
const MAX_MESSAGE_BYTES = 8 * 1024 * 1024;

export interface PageServerOptions {
  /** 0 takes any free port. */
  port: number;
  pageFolder: string;
  attach(sendJson: (json: string) => void): { receive(json: string): void; detach(): void };
}

export interface PageServer {
  /** With the token: whoever knows it can do all that the user can. */
  address: string;
  close(): void;
}

function targetOf(request: IncomingMessage): { path: string; token: string } {
  const [path = '', query] = (request.url ?? '').split('?');
  return { path, token: new URLSearchParams(query).get('token') ?? '' };
}

function isSameSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

async function answerTo(
  request: IncomingMessage,
  secret: string,
  folder: string,
): Promise<PageAnswer> {
  const { path, token } = targetOf(request);
  if (!LOOPBACK_HOST.test(request.headers.host ?? '')) {
    return textAnswer(403, 'FirstFix answers only as 127.0.0.1 or localhost.');
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return textAnswer(405, 'Only GET and HEAD are served.');
  }
  if (path === '/' && !isSameSecret(token, secret)) {
    return textAnswer(403, 'Open the whole address that FirstFix printed, with its token.');
  }
  return pageFile(folder, path);
}

function mayConnect(request: IncomingMessage, secret: string): boolean {
  const { host = '', origin } = request.headers;
  const { path, token } = targetOf(request);
  const isOurPage = LOOPBACK_HOST.test(host) && origin === `http://${host}`;
  return isOurPage && path === '/ipc' && isSameSecret(token, secret);
}

function carry(socket: WebSocket, options: PageServerOptions): void {
  const peer = options.attach((json) => socket.send(json));
  socket.on('message', (data) => {
    if (Buffer.isBuffer(data)) peer.receive(data.toString());
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', () => peer.detach());
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'it is in use' : messageOf(error);
    throw new BenchError(`Cannot serve on port ${port}: ${cause}. Choose another with --port.`);
  }
  const bound = server.address();
  return typeof bound === 'object' && bound !== null ? bound.port : port;
}

/** Serves the page on loopback, and carries the IPC contract over a WebSocket. */
export async function startPageServer(options: PageServerOptions): Promise<PageServer> {
  const secret = randomBytes(24).toString('hex');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const server = createServer((request, response) => {
    void answerTo(request, secret, options.pageFolder).then(({ status, headers, body }) =>
      response.writeHead(status, headers).end(body),
    );
  });
  server.on('upgrade', (request, stream, head) => {
    if (mayConnect(request, secret)) {
      sockets.handleUpgrade(request, stream, head, (socket) => carry(socket, options));
    } else {
      stream.on('error', () => undefined);
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy());
    }
  });
  const port = await listen(server, options.port);
  return {
    address: `http://${LOOPBACK}:${port}/?token=${secret}`,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
