// The few commands of WebDriver that the journeys need, and the two ways in which they reach a browser.
import { once } from 'node:events';
import { connect } from 'node:net';
import { PATIENCE_MS } from './processes.ts';

/** Each command by its name in Firefox's Marionette protocol, with its route over HTTP. */
const ROUTES = {
  Navigate: ['POST', '/url'],
  Refresh: ['POST', '/refresh'],
  ExecuteScript: ['POST', '/execute/sync'],
  PerformActions: ['POST', '/actions'],
  SetWindowRect: ['POST', '/window/rect'],
  NewWindow: ['POST', '/window/new'],
  SwitchToWindow: ['POST', '/window'],
  CloseWindow: ['DELETE', '/window'],
  DeleteSession: ['DELETE', ''],
} as const;

export type Send = (command: keyof typeof ROUTES, parameters?: object) => Promise<any>;

const CAPABILITIES = { unhandledPromptBehavior: 'accept', timeouts: { pageLoad: PATIENCE_MS, script: PATIENCE_MS } };

export async function request(port: number, method: string, path: string, body = {}) {
  const response = await fetch(`http://127.0.0.1:${port}${path}`, {
    method,
    body: method === 'POST' ? JSON.stringify(body) : undefined,
    signal: AbortSignal.timeout(2 * PATIENCE_MS),
  });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
  return value;
}

export async function httpSession(port: number, capabilities = {}): Promise<Send> {
  const alwaysMatch = { ...CAPABILITIES, ...capabilities };
  const { sessionId } = await request(port, 'POST', '/session', { capabilities: { alwaysMatch } });
  return (command, parameters) => {
    const [method, path] = ROUTES[command];
    return request(port, method, `/session/${sessionId}${path}`, parameters);
  };
}

/** Debian has no geckodriver, so this speaks to Firefox itself. A packet is its length, a colon and JSON. */
export async function marionetteSession(port: number): Promise<Send> {
  const socket = connect(port, '127.0.0.1').setNoDelay();
  await once(socket, 'connect');
  const calls: ((reply: any[]) => void)[] = [];
  let unread = Buffer.alloc(0);
  socket.on('data', (chunk: Buffer) => {
    unread = Buffer.concat([unread, chunk]);
    for (;;) {
      const start = unread.indexOf(':') + 1;
      const end = start + Number.parseInt(unread.toString('latin1', 0, start));
      if (!start || end > unread.length) return;
      const packet = JSON.parse(unread.toString('utf8', start, end));
      unread = unread.subarray(end);
      // The first packet is a greeting, and no reply.
      if (Array.isArray(packet)) calls[packet[1]]!(packet.slice(2));
    }
  });
  socket.on('error', () => socket.destroy());
  socket.on('close', () => calls.forEach((reply) => reply([{ error: 'invalid session', message: 'Firefox ended.' }])));

  async function send(command: string, parameters = {}) {
    const [failure, result] = await new Promise<any[]>((reply) => {
      const packet = JSON.stringify([0, calls.push(reply) - 1, `WebDriver:${command}`, parameters]);
      socket.write(`${Buffer.byteLength(packet)}:${packet}`);
    });
    if (failure) throw new Error(`${failure.error}: ${failure.message}`);
    return result && 'value' in result ? result.value : result;
  }
  await send('NewSession', CAPABILITIES);
  return send;
}
