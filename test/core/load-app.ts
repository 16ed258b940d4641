import { createCoordinator, defineFlow, frontEntry, notFound } from 'navchart';
import * as v from 'valibot';
import { assign, fromPromise, setup } from 'xstate';

export interface Post {
  readonly text: string;
}

const id = v.object({ id: v.number() });
const fetchPost = fromPromise<Post, { params: { id?: number } }>(() => Promise.reject(new Error('Provide it.')));

export const blog = defineFlow(
  setup({
    types: { context: {} as { user: string | null; tag: number }, input: {} as { user?: string } | undefined },
    actors: { fetchPost, mayRead: fromPromise(async () => true) },
    guards: { isSignedIn: ({ context }) => !!context.user },
  }).createMachine({
    id: 'blog',
    type: 'parallel',
    context: ({ input }) => ({ user: input?.user ?? null, tag: 0 }),
    on: { signIn: { actions: assign({ user: 'ann' }) } },
    states: {
      home: { initial: 'idle', states: { idle: { on: { tag: 'tagged' } }, tagged: {}, missing: {}, login: {} } },
      sheets: { initial: 'idle', states: { idle: {}, picture: {}, signIn: {} } },
    },
  }),
  {
    home: { url: '/', title: 'Home', path: ['post', 'slow', 'secret', 'paid', 'draft', 'own'] },
    post: { route: ['/post/:id', '/p/:id'], params: id, load: 'fetchPost', title: ({ data }) => data?.text ?? 'Post' },
    slow: { route: '/slow/:id', params: id, load: 'fetchPost', hold: true },
    secret: { route: '/secret', load: 'fetchPost', enter: { guard: 'isSignedIn', redirect: 'login' } },
    own: { route: '/own', load: 'fetchPost', enter: { guard: 'isSignedIn', divert: 'signIn' } },
    paid: { route: '/paid', load: 'fetchPost', enter: { check: 'mayRead' } },
    draft: { leave: { confirm: { title: 'Discard?', stay: 'Stay', leave: 'Leave' } } },
    tagged: {
      route: '/tag/:id',
      params: id,
      load: 'fetchPost',
      hold: true,
      assign: ({ params }) => ({ tag: params.id }),
    },
    picture: { url: 'picture', present: 'sheet', load: 'fetchPost' },
    signIn: { route: '/sign-in', present: 'sheet' },
    login: { route: '/login' },
    missing: { url: '*', title: 'Not found' },
  },
);

/** Promises hand on their results over several turns of the microtask queue. */
export const flush = () => new Promise((resolve) => setImmediate(resolve));

/** The blog, with actors whose every run waits for the test. */
export function heldBlog() {
  const calls: {
    input;
    signal: AbortSignal;
    resolve(value): Promise<unknown>;
    reject(error): Promise<unknown>;
    miss(): Promise<unknown>;
  }[] = [];
  const checks: typeof calls = [];
  const held = (list: typeof calls) =>
    fromPromise<any, any>(
      ({ input, signal }) =>
        new Promise((resolve, reject) =>
          list.push({
            input,
            signal,
            resolve: (value) => (resolve(value), flush()),
            reject: (error) => (reject(error), flush()),
            miss: () => (reject(notFound()), flush()),
          }),
        ),
    );
  return { calls, checks, flow: blog.provide({ actors: { fetchPost: held(calls), mayRead: held(checks) } }) };
}

export function runBlog(options = {}) {
  const { flow, ...runs } = heldBlog();
  const errors: unknown[] = [];
  const nav = createCoordinator(flow, { onError: (error) => errors.push(error), ...options });
  return { ...runs, nav, errors, front: () => frontEntry(nav.getTree())! };
}
