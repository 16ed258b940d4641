// What the server and the app send each other.

/** What the user has chosen: settings, and marks such as `like:12` or `follow:harbour`. */
export type Choices = Readonly<Record<string, string | boolean>>;

export interface Session {
  readonly token: string;
  readonly handle: string;
  readonly choices: Choices;
}

export interface Account {
  readonly handle: string;
  readonly name: string;
  readonly bio: string;
  readonly hue: number;
}

export interface Post {
  readonly id: number;
  readonly author: Account;
  readonly text: string;
  /** How long ago it was written. */
  readonly hours: number;
  readonly photos: readonly number[];
  readonly replyTo?: number;
  readonly quoted?: Post;
  readonly replies: number;
  readonly reposts: number;
  readonly likes: number;
}

export interface Profile {
  readonly account: Account;
  readonly posts: readonly Post[];
  readonly followers: number;
  readonly following: number;
}

export interface Thread {
  readonly parent?: Post;
  readonly post: Post;
  readonly replies: readonly Post[];
}

/** Something that gathers accounts and their posts. Its kind is the name of the screen that shows it. */
export interface Collection {
  readonly kind: 'topic' | 'feed' | 'list' | 'pack';
  readonly id: string;
  readonly name: string;
  readonly about: string;
  readonly owner: Account;
  readonly members: readonly Account[];
}

export interface CollectionPage extends Collection {
  readonly posts: readonly Post[];
}

export interface Trend {
  readonly tag: string;
  readonly count: number;
}

export interface Results {
  readonly accounts: readonly Account[];
  readonly posts: readonly Post[];
  readonly trends: readonly Trend[];
}

export interface Directory {
  readonly accounts: readonly Account[];
  readonly pages: number;
}

export interface Notice {
  readonly kind: 'like' | 'repost' | 'follow';
  readonly from: Account;
  readonly post?: Post;
}

export interface Chat {
  readonly account: Account;
  readonly messages: readonly { readonly text: string; readonly isOwn: boolean }[];
}

/** The pictures are numbered from 1, and drawn by the app. */
export const PHOTO_COUNT = 12;
