// The example's HTTP API. Anyone can sign in as the guest, and sessions last as long as the process.
import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import type { Session } from '../shapes.ts';
import { accountOf, firstMessages, posts } from './content.ts';
import { read, type Visit } from './reads.ts';

const Text = v.pipe(v.string(), v.maxLength(300));
const Write = v.variant('type', [
  v.object({ type: v.literal('choice'), key: Text, value: v.union([Text, v.boolean()]) }),
  v.object({ type: v.literal('post'), text: Text, replyTo: v.optional(v.number()) }),
  v.object({
    type: v.literal('message'),
    to: v.pipe(
      Text,
      v.check((handle) => !!accountOf(handle)),
    ),
    text: Text,
  }),
]);

export type Write = v.InferInput<typeof Write>;

function apply(visit: Visit, write: Write): void {
  if (write.type === 'choice') visit.choices = { ...visit.choices, [write.key]: write.value };
  else if (write.type === 'message') {
    const earlier = visit.messages[write.to] ?? [];
    visit.messages = { ...visit.messages, [write.to]: [...earlier, { text: write.text, isOwn: true }] };
  } else {
    const { text, replyTo } = write;
    const id = posts.length + visit.posts.length + 1;
    const post = {
      id,
      author: accountOf('guest')!,
      text,
      replyTo,
      hours: 0,
      photos: [],
      replies: 0,
      reposts: 0,
      likes: 0,
    };
    visit.posts = [post, ...visit.posts];
  }
}

export interface Api {
  /** How long each answer waits, in milliseconds. */
  delay: number;
  sessionOf(request: IncomingMessage): Session | null;
  answer(request: IncomingMessage, response: ServerResponse): Promise<void>;
}

export function createApi(delay: number): Api {
  const visits = new Map<string, Visit>();
  const tokenOf = ({ headers }: IncomingMessage): string =>
    headers.authorization?.replace('Bearer ', '') ?? /\bmurmur=([\w-]+)/.exec(headers.cookie ?? '')?.[1] ?? '';
  const sessionFor = (token: string): Session | null =>
    visits.has(token) ? { token, handle: 'guest', choices: visits.get(token)!.choices } : null;

  async function respond(
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<[status: number, body?: unknown]> {
    const { pathname, searchParams } = new URL(request.url!, 'http://api');
    const token = tokenOf(request);
    const visit = visits.get(token);
    switch (`${request.method} ${pathname}`) {
      case 'GET /api/session':
        return [200, sessionFor(token)];
      case 'POST /api/session': {
        const fresh = randomUUID();
        visits.set(fresh, {
          choices: { 'follow:harbour': true, 'pin:outdoors': true },
          posts: [],
          messages: firstMessages,
        });
        response.setHeader('Set-Cookie', `murmur=${fresh}; Path=/; HttpOnly; SameSite=Lax`);
        return [200, sessionFor(fresh)];
      }
      case 'DELETE /api/session':
        visits.delete(token);
        return [200];
      case 'POST /api/writes':
        if (!visit) return [401];
        apply(visit, v.parse(Write, await json(request)));
        return [200];
      default: {
        const body = read(pathname.split('/').slice(2).map(decodeURIComponent), searchParams, visit);
        return [body === undefined ? 404 : 200, body];
      }
    }
  }

  const api: Api = {
    delay,
    sessionOf: (request) => sessionFor(tokenOf(request)),
    async answer(request, response) {
      const [status, body = null] = await respond(request, response).catch(() => [400] as [number, unknown?]);
      await sleep(api.delay);
      response.writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
      response.end(JSON.stringify(body));
    },
  };
  return api;
}
