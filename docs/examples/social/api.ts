// The app's side of the HTTP API: an actor for each `load`, and the calls that change something.
import { notFound } from 'navchart';
import { fromPromise } from 'xstate';
import type { Write } from './server/api.ts';
import type {
  Account,
  Chat,
  Collection,
  CollectionPage,
  Directory,
  Notice,
  Post,
  Profile,
  Results,
  Session,
  Thread,
  Trend,
} from './shapes.ts';

interface LoadInput {
  /** `origin` is empty in the browser. A server, which has no page to be relative to, gives its own. */
  readonly context: { readonly origin: string; readonly session: Session | null };
  readonly params: Readonly<Record<string, string | number | undefined>>;
}

/** Fetches `path` with the screen's params in place of its `:names`, and all of them in the query. */
const get = <Data>(path: string) =>
  fromPromise<Data, LoadInput>(async ({ input: { context, params }, signal }) => {
    const given = Object.entries(params).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]]));
    const filled = path.replace(/:(\w+)/g, (_, key: string) => encodeURIComponent(params[key]!));
    const headers = context.session ? { Authorization: `Bearer ${context.session.token}` } : undefined;
    const response = await fetch(`${context.origin}/api${filled}?${new URLSearchParams(given)}`, { headers, signal });
    if (response.status === 404) throw notFound();
    if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
    return (await response.json()) as Data;
  });

export const loads = {
  timeline: get<Post[]>('/timeline'),
  results: get<Results>('/search'),
  trends: get<Trend[]>('/trends'),
  tagged: get<Post[]>('/tags/:tag'),
  gallery: get<Post[]>('/gallery'),
  archive: get<Post[]>('/archive'),
  directory: get<Directory>('/accounts'),

  profile: get<Profile>('/accounts/:handle'),
  replies: get<Post[]>('/accounts/:handle/replies'),
  pictures: get<Post[]>('/accounts/:handle/pictures'),
  likes: get<Post[]>('/accounts/:handle/likes'),
  accountResults: get<Post[]>('/accounts/:handle/search'),
  followers: get<Account[]>('/accounts/:handle/followers'),
  following: get<Account[]>('/accounts/:handle/following'),
  accountFeeds: get<Collection[]>('/accounts/:handle/feeds'),
  accountLists: get<Collection[]>('/accounts/:handle/lists'),
  accountPacks: get<Collection[]>('/accounts/:handle/packs'),

  thread: get<Thread>('/posts/:id'),
  likers: get<Account[]>('/posts/:id/likes'),
  reposters: get<Account[]>('/posts/:id/reposts'),
  quotes: get<Post[]>('/posts/:id/quotes'),

  topics: get<Collection[]>('/topics'),
  topic: get<CollectionPage>('/topics/:id'),
  feeds: get<Collection[]>('/feeds'),
  feed: get<CollectionPage>('/feeds/:id'),
  feedLikers: get<Account[]>('/feeds/:id/likes'),
  lists: get<Collection[]>('/lists'),
  list: get<CollectionPage>('/lists/:id'),
  members: get<Account[]>('/lists/:id/members'),
  packs: get<Collection[]>('/packs'),
  pack: get<CollectionPage>('/packs/:id'),

  ownProfile: get<Profile>('/accounts/guest'),
  activity: get<Notice[]>('/me/activity'),
  mentions: get<Post[]>('/me/mentions'),
  chats: get<Chat[]>('/me/chats'),
  chat: get<Chat>('/me/chats/:handle'),
  requests: get<Chat[]>('/me/requests'),
  saved: get<Post[]>('/me/posts/save'),
  liked: get<Post[]>('/me/posts/like'),
  reported: get<Post[]>('/me/posts/report'),
  pinned: get<Collection[]>('/me/feeds'),
  suggestions: get<Account[]>('/me/suggestions'),
  muted: get<Account[]>('/me/accounts/mute'),
  blocked: get<Account[]>('/me/accounts/block'),
};

async function call<Answer>(method: string, path: string, body?: unknown): Promise<Answer> {
  const response = await fetch(`/api${path}`, { method, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
  return (await response.json()) as Answer;
}

export const currentSession = (): Promise<Session | null> => call('GET', '/session');
export const signIn = (): Promise<Session> => call('POST', '/session');
export const signOut = (): Promise<void> => call('DELETE', '/session');
export const write = (change: Write): Promise<void> => call('POST', '/writes', change);
