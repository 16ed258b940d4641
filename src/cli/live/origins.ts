import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { Misuse } from '../misuse.ts';

const isLoopback = ({ hostname }: URL): boolean => /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);

function webUrl(text: string, flag: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new Misuse(`${flag} is "${text}". Give a URL such as http://localhost:5173.`);
}

export const readOrigins = (texts: readonly string[]): string[] =>
  texts.map((text) => webUrl(text, '--allow-origin').origin);

/** The walk presses real buttons, so a URL on another machine has to be named twice. */
export function readStartUrl(text: string, allowed: readonly string[]): URL {
  const url = webUrl(text, '--live');
  if (isLoopback(url) || allowed.includes(url.origin)) return url;
  throw new Misuse(
    `${url.origin} is not on this machine, and the walk presses every button that it finds. If its data can be spoilt, add --allow-origin ${url.origin}.`,
  );
}

/** A socket's origin is that of the page that it would be opened from. */
export const originOf = (url: string): string => new URL(url.replace(/^ws/, 'http')).origin;

export interface Fence {
  /** Chromium's flags. */
  readonly flags: readonly string[];
  readonly close: () => void;
}

/**
 * Sends all but the allowed origins to a proxy that hangs up. Unlike Playwright's `route`, that holds for sockets,
 * workers and redirects, and leaves the browser's cache on.
 */
export async function raiseFence(allowed: readonly string[]): Promise<Fence> {
  const proxy = createServer((socket) => socket.destroy());
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const hosts = allowed
    .map((origin) => new URL(origin))
    .map(({ hostname, port, protocol }) => `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`);
  return {
    flags: [
      `--proxy-server=127.0.0.1:${(proxy.address() as AddressInfo).port}`,
      // The first rule takes away the exception that Chromium makes for this machine.
      `--proxy-bypass-list=${['<-loopback>', ...hosts].join(';')}`,
      '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
    ],
    close: () => void proxy.close(),
  };
}
