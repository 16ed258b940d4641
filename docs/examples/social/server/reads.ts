// What the API answers to each GET. An answer of `undefined` is a 404.
import type { Account, Chat, Choices, Collection, Notice, Post, Trend } from '../shapes.ts';
import { accountOf, accounts, collections, posts } from './content.ts';

/** What one session has added to the content. No other session sees it. */
export interface Visit {
  choices: Choices;
  posts: readonly Post[];
  messages: Readonly<Record<string, Chat['messages']>>;
}

const PAGE_SIZE = 4;

/** Some of the accounts, the same for the same seed. */
const crowd = (seed: number, count: number): Account[] =>
  [...accounts.slice(seed % 10, 10), ...accounts.slice(0, seed % 10)].slice(0, count);

const tagsOf = ({ text }: Post): string[] => text.match(/(?<=#)\w+/g) ?? [];

const trends: Trend[] = [...new Set(posts.flatMap(tagsOf))]
  .map((tag) => ({ tag, count: posts.filter((post) => tagsOf(post).includes(tag)).length }))
  .sort((a, b) => b.count - a.count);

const ofKind = (kind: string): Collection[] => collections.filter((collection) => `${collection.kind}s` === kind);

export function read([root = '', id, part]: readonly string[], query: URLSearchParams, visit?: Visit): unknown {
  const all = [...(visit?.posts ?? []), ...posts];
  const isMarked = (mark: string, key: string | number): boolean => !!visit?.choices[`${mark}:${key}`];
  const words = (query.get('q') ?? '').trim().toLowerCase();
  const mentions = (...texts: string[]): boolean => texts.some((text) => text.toLowerCase().includes(words));
  const by = (authors: readonly Account[]): Post[] => all.filter(({ author }) => authors.includes(author));
  const chatWith = (account: Account): Chat => ({ account, messages: visit?.messages[account.handle] ?? [] });

  function ofAccount(account: Account): unknown {
    const own = by([account]);
    const others = accounts.filter((each) => each !== account);
    const followers = others.slice(account.hue % 4);
    const following =
      account.handle === 'guest'
        ? others.filter(({ handle }) => isMarked('follow', handle))
        : others.slice(0, 3 + (account.hue % 6));
    if (!part)
      return {
        account,
        posts: own.filter((post) => !post.replyTo),
        followers: followers.length,
        following: following.length,
      };
    if (part === 'replies') return own.filter((post) => post.replyTo);
    if (part === 'pictures') return own.filter(({ photos }) => photos.length);
    if (part === 'likes') return posts.filter((post) => crowd(post.id, post.likes).includes(account));
    if (part === 'search') return own.filter(({ text }) => mentions(text));
    if (part === 'followers') return followers;
    if (part === 'following') return following;
    return ofKind(part).filter(({ members }) => members.includes(account));
  }

  function ofPost(post: Post): unknown {
    if (part === 'likes') return crowd(post.id, post.likes);
    if (part === 'reposts') return crowd(post.id + 4, post.reposts);
    if (part === 'quotes') return all.filter(({ quoted }) => quoted?.id === post.id);
    const parent = all.find((each) => each.id === post.replyTo);
    return { parent, post, replies: all.filter(({ replyTo }) => replyTo === post.id).sort((a, b) => a.id - b.id) };
  }

  function ofVisitor(): unknown {
    const chats = Object.keys(visit!.messages).map((handle) => chatWith(accountOf(handle)!));
    const isRequest = ({ account, messages }: Chat): boolean => account.handle === 'repair' && messages.length < 2;
    const notices: Notice[] = crowd(1, 6).map((from, i) =>
      i % 3 === 1 ? { kind: 'follow', from } : { kind: i % 3 ? 'repost' : 'like', from, post: posts[10] },
    );
    if (id === 'activity') return notices;
    if (id === 'mentions') return all.filter(({ text }) => text.includes('@guest'));
    if (id === 'chats' && part) return accountOf(part) && chatWith(accountOf(part)!);
    if (id === 'chats' || id === 'requests') return chats.filter((chat) => isRequest(chat) === (id === 'requests'));
    if (id === 'suggestions') return crowd(0, 10).filter(({ handle }) => !isMarked('follow', handle));
    if (id === 'posts') return all.filter((post) => isMarked(part!, post.id));
    if (id === 'accounts') return accounts.filter(({ handle }) => isMarked(part!, handle));
    return id === 'feeds' ? ofKind(id).filter((feed) => isMarked('pin', feed.id)) : undefined;
  }

  switch (root) {
    case 'timeline': {
      const muted =
        String(visit?.choices.mutedWords ?? '')
          .toLowerCase()
          .match(/[^\s,]+/g) ?? [];
      const isHidden = ({ author: { handle }, text }: Post): boolean =>
        isMarked('mute', handle) ||
        isMarked('block', handle) ||
        muted.some((word) => text.toLowerCase().includes(word));
      return all.filter((post) => !isHidden(post) && (!post.replyTo || visit?.choices.showReplies));
    }
    case 'search':
      if (!words) return { accounts: [], posts: [], trends };
      return {
        accounts: accounts.filter(({ name, handle }) => mentions(name, handle)),
        posts: all.filter(({ text }) => mentions(text)),
        trends: [],
      };
    case 'trends':
      return trends;
    case 'tags':
      return all.filter(
        (post) => tagsOf(post).includes(id!) && (query.get('author') ?? post.author.handle) === post.author.handle,
      );
    case 'gallery':
      return all.filter(({ photos }) => photos.length);
    case 'archive':
      return all.filter(
        ({ hours }) =>
          ['today', 'yesterday', 'earlier'][Math.min(Math.floor(hours / 24), 2)] === (query.get('day') ?? 'today'),
      );
    case 'accounts': {
      const page = Number(query.get('page') ?? 1);
      if (id) return accountOf(id) && ofAccount(accountOf(id)!);
      return {
        accounts: accounts.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
        pages: Math.ceil(accounts.length / PAGE_SIZE),
      };
    }
    case 'posts': {
      const post = all.find((each) => String(each.id) === id && each.author.handle === query.get('handle'));
      return post && ofPost(post);
    }
    case 'me':
      return visit && ofVisitor();
    default: {
      if (!id) return ofKind(root).length ? ofKind(root) : undefined;
      const collection = ofKind(root).find((each) => each.id === id);
      if (part) return collection && (part === 'likes' ? crowd(id.length, 6) : collection.members);
      return collection && { ...collection, posts: by(collection.members).filter((post) => !post.replyTo) };
    }
  }
}
