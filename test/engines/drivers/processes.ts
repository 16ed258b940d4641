import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Only there to end a hang: a busy machine must not fail a journey. */
export const PATIENCE_MS = 60_000;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Programs that share an empty home folder, and end together with whatever they started. */
export class Processes {
  readonly home = mkdtempSync(join(tmpdir(), 'navchart-engine-'));
  readonly #children: ChildProcess[] = [];
  #output = '';
  #failure: string | undefined;

  constructor() {
    process.once('exit', this.end);
  }

  start(command: string, args: string[], env = {}) {
    const child = spawn(command, args, {
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe'],
      env: { ...process.env, HOME: this.home, TMPDIR: this.home, ...env },
    });
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (this.#output = (this.#output + text).slice(-2000)));
    child.on('error', ({ message }) => (this.#failure = message));
    child.on('exit', (code, signal) => (this.#failure = `${command} ended with ${code ?? signal}`));
    this.#children.push(child);
    return child;
  }

  /** Tries until a program that is starting up answers. */
  async waitFor<T>(what: string, attempt: () => T | Promise<T>): Promise<T> {
    for (const deadline = Date.now() + 2 * PATIENCE_MS; ; await sleep(100)) {
      try {
        return await attempt();
      } catch (cause) {
        if (this.#failure || Date.now() > deadline)
          throw new Error(`${what} did not start: ${this.#failure ?? 'it never answered'}.\n${this.#output}`, {
            cause,
          });
      }
    }
  }

  readonly end = () => {
    process.off('exit', this.end);
    for (const { pid } of this.#children.splice(0).reverse()) {
      try {
        if (pid) process.kill(-pid, 'SIGKILL');
      } catch {
        // It has ended by itself.
      }
    }
    rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  };
}
