import type { Screens } from 'navchart/react';
import type { social } from '../flow.ts';
import { Accounts, Blocked, Directory, Muted, ProfilePage } from './accounts.tsx';
import { Collections, CollectionScreen, Feeds, Search, Trends } from './discovery.tsx';
import { About, Article, Help, NotFound, Terms, textScreens } from './help.tsx';
import { Activity, Chats, Conversation, Messages } from './inbox.tsx';
import { Archive, Home, Pictures, Posts, ProfileSearch, Thread } from './posts.tsx';
import { Composer, SignIn, Viewer } from './presentations.tsx';
import { ReportNote, ReportReason, ReportSent } from './report.tsx';
import { ConversationSettings, Settings, settingsScreens } from './settings.tsx';

// oxfmt-ignore
export const screens: Screens<typeof social> = {
  home: Home, search: Search, notifications: Activity, messages: Messages, me: ProfilePage,
  viewer: Viewer, composer: Composer, signIn: SignIn, notFound: NotFound,

  profile: ProfilePage, replies: Posts, media: Pictures, likes: Posts, followers: Accounts, following: Accounts,
  profileSearch: ProfileSearch, profileLists: Collections, profileFeeds: Collections, profilePacks: Collections,
  post: Thread, likedBy: Accounts, repostedBy: Accounts, quotes: Posts,
  reportReason: ReportReason, reportNote: ReportNote, reportSent: ReportSent,

  trending: Trends, hashtag: Posts, directory: Directory, gallery: Pictures, archive: Archive,
  topics: Collections, topic: CollectionScreen, feeds: Feeds, feed: CollectionScreen, feedLikedBy: Accounts,
  lists: Collections, list: CollectionScreen, listMembers: Accounts, packs: Collections, pack: CollectionScreen,

  saved: Posts, liked: Posts, pinnedFeeds: Collections, suggestions: Accounts, mentions: Posts,
  conversation: Conversation, conversationSettings: ConversationSettings, requests: Chats,
  muted: Muted, blocked: Blocked, reports: Posts,

  ...textScreens, help: Help, article: Article, terms: Terms, about: About,
  ...settingsScreens, settings: Settings,
};
