// The screens that every tab shares. Any of them can be pushed on any other, and each has one URL wherever it is.
import * as v from 'valibot';
import type { Account, Collection } from './shapes.ts';

export const signedIn = { guard: 'isSignedIn', divert: 'signIn' } as const;

export const post = v.object({ handle: v.string(), id: v.number() });
const page = v.object({ page: v.optional(v.fallback(v.pipe(v.number(), v.integer(), v.minValue(1)), 1), 1) });

const accountName = ({ params, data }: { params: { handle: string }; data?: { account: Account } | undefined }) =>
  data?.account.name ?? `@${params.handle}`;
const tagName = ({ params }: { params: { tag: string } }) => `#${params.tag}`;
const nameOr =
  (kind: string) =>
  ({ data }: { data?: Collection | undefined }) =>
    data?.name ?? kind;

// oxfmt-ignore
export const shared = {
  // Accounts
  profile: { title: accountName, route: ['/@:handle', '/profile/:handle', '/u/:handle'], load: 'profile' },
  replies: { title: 'Replies', route: '/@:handle/replies', under: 'profile', load: 'replies' },
  media: { title: 'Pictures', route: '/@:handle/pictures', under: 'profile', load: 'pictures' },
  likes: { title: 'Likes', route: '/@:handle/likes', under: 'profile', load: 'likes' },
  followers: { title: 'Followers', route: '/@:handle/followers', under: 'profile', load: 'followers' },
  following: { title: 'Following', route: '/@:handle/following', under: 'profile', load: 'following' },
  profileSearch: { title: 'Search posts', route: '/@:handle/search?q', under: 'profile', load: 'accountResults' },
  profileLists: { title: 'Lists', route: '/@:handle/lists', under: 'profile', load: 'accountLists' },
  profileFeeds: { title: 'Feeds', route: '/@:handle/feeds', under: 'profile', load: 'accountFeeds' },
  profilePacks: { title: 'Starter packs', route: '/@:handle/packs', under: 'profile', load: 'accountPacks' },

  // Posts
  post: { title: 'Post', route: ['/@:handle/post/:id', '/profile/:handle/post/:id'], params: post, under: 'profile', load: 'thread' },
  likedBy: { title: 'Liked by', route: '/@:handle/post/:id/likes', params: post, under: 'post', load: 'likers' },
  repostedBy: { title: 'Reposted by', route: '/@:handle/post/:id/reposts', params: post, under: 'post', load: 'reposters' },
  quotes: { title: 'Quotes', route: '/@:handle/post/:id/quotes', params: post, under: 'post', load: 'quotes' },

  // Discovery
  trending: { title: 'Trending', route: '/trending', under: 'search', load: 'trends' },
  hashtag: { title: tagName, route: ['/tag/:tag?author', '/hashtag/:tag'], under: 'search', load: 'tagged' },
  topics: { title: 'Topics', route: '/topics', under: 'search', load: 'topics' },
  topic: { title: nameOr('Topic'), route: '/topics/:id', under: 'topics', load: 'topic' },
  directory: { title: 'Directory', route: '/directory', params: page, under: 'search', load: 'directory' },
  gallery: { title: 'Gallery', route: '/gallery', under: 'search', load: 'gallery' },
  archive: { title: 'Archive', route: '/archive/:day?', under: 'search', load: 'archive' },
  feeds: { title: 'Feeds', route: '/feeds', load: 'feeds' },
  feed: { title: nameOr('Feed'), route: '/feeds/:id', under: 'feeds', load: 'feed' },
  feedLikedBy: { title: 'Liked by', route: '/feeds/:id/likes', under: 'feed', load: 'feedLikers' },
  lists: { title: 'Lists', route: '/lists', load: 'lists' },
  list: { title: nameOr('List'), route: '/lists/:id', under: 'lists', load: 'list' },
  listMembers: { title: 'Members', route: '/lists/:id/members', under: 'list', load: 'members' },
  packs: { title: 'Starter packs', route: '/packs', load: 'packs' },
  pack: { title: nameOr('Starter pack'), route: ['/packs/:id', '/start/:id'], under: 'packs', load: 'pack' },

  // Help
  help: { title: 'Help', route: ['/help', '/support'] },
  article: { title: 'Help', route: '/help/:path+', under: 'help' },
  terms: { title: 'Terms of service', route: '/help/terms/:date?', under: 'help' },
  privacy: { title: 'Privacy policy', route: '/help/privacy', under: 'help' },
  guidelines: { title: 'Community guidelines', route: '/help/guidelines', under: 'help' },
  copyright: { title: 'Copyright', route: '/help/copyright', under: 'help' },
  shortcuts: { title: 'Keyboard', route: '/help/keyboard', under: 'help' },
  about: { title: 'About Murmur', route: '/about' },
  changes: { title: 'What’s new', route: '/about/changes', under: 'about' },
  licences: { title: 'Licences', route: '/about/licences', under: 'about' },

  // Your own
  saved: { title: 'Saved posts', route: ['/saved', '/bookmarks'], under: 'me', enter: signedIn, load: 'saved' },
  liked: { title: 'Liked posts', route: '/liked', under: 'me', enter: signedIn, load: 'liked' },
  pinnedFeeds: { title: 'Pinned feeds', route: '/feeds/pinned', under: 'feeds', enter: signedIn, load: 'pinned' },
  suggestions: { title: 'Who to follow', route: '/suggestions', under: 'search', enter: signedIn, load: 'suggestions' },
  mentions: { title: 'Mentions', route: '/notifications/mentions', under: 'notifications', enter: signedIn, load: 'mentions' },
  conversation: { title: accountName, route: '/messages/:handle', under: 'messages', enter: signedIn, load: 'chat' },
  conversationSettings: { title: 'Chat settings', route: '/messages/:handle/settings', under: 'conversation', enter: signedIn },
  requests: { title: 'Message requests', route: '/messages/requests', under: 'messages', enter: signedIn, load: 'requests' },

  // Moderation
  moderation: { title: 'Moderation', route: '/moderation', under: 'settings', enter: signedIn },
  muted: { title: 'Muted accounts', route: '/moderation/muted', under: 'moderation', enter: signedIn, load: 'muted' },
  blocked: { title: 'Blocked accounts', route: '/moderation/blocked', under: 'moderation', enter: signedIn, load: 'blocked' },
  mutedWords: { title: 'Muted words', route: '/moderation/words', under: 'moderation', enter: signedIn },
  filters: { title: 'Content filters', route: '/moderation/filters', under: 'moderation', enter: signedIn },
  reports: { title: 'Your reports', route: '/moderation/reports', under: 'moderation', enter: signedIn, load: 'reported' },

  // Settings
  settings: { title: 'Settings', route: '/settings', under: 'me', enter: signedIn },
  account: { title: 'Account', route: '/settings/account', under: 'settings', enter: signedIn },
  editProfile: { title: 'Edit profile', route: '/settings/account/profile', under: 'account', enter: signedIn },
  security: { title: 'Security', route: '/settings/account/security', under: 'account', enter: signedIn },
  privacySettings: { title: 'Privacy', route: '/settings/privacy', under: 'settings', enter: signedIn },
  activity: { title: 'Activity', route: '/settings/privacy/activity', under: 'privacySettings', enter: signedIn },
  interactions: { title: 'Replies and quotes', route: '/settings/privacy/interactions', under: 'privacySettings', enter: signedIn },
  chatSettings: { title: 'Who can message you', route: '/messages/settings', under: 'privacySettings', enter: signedIn },
  content: { title: 'Content and media', route: '/settings/content', under: 'settings', enter: signedIn },
  homeSettings: { title: 'Home feed', route: '/settings/content/home', under: 'content', enter: signedIn },
  threads: { title: 'Threads', route: '/settings/content/threads', under: 'content', enter: signedIn },
  mediaSettings: { title: 'Pictures and video', route: '/settings/content/media', under: 'content', enter: signedIn },
  embeds: { title: 'External media', route: '/settings/content/embeds', under: 'content', enter: signedIn },
  interests: { title: 'Interests', route: '/settings/content/interests', under: 'content', enter: signedIn },
  alerts: { title: 'Notification settings', route: ['/settings/notifications', '/notifications/settings'], under: 'settings', enter: signedIn },
  likeAlerts: { title: 'Like alerts', route: '/settings/notifications/likes', under: 'alerts', enter: signedIn },
  replyAlerts: { title: 'Reply alerts', route: '/settings/notifications/replies', under: 'alerts', enter: signedIn },
  mentionAlerts: { title: 'Mention alerts', route: '/settings/notifications/mentions', under: 'alerts', enter: signedIn },
  followAlerts: { title: 'Follower alerts', route: '/settings/notifications/followers', under: 'alerts', enter: signedIn },
  repostAlerts: { title: 'Repost alerts', route: '/settings/notifications/reposts', under: 'alerts', enter: signedIn },
  digest: { title: 'Email digest', route: '/settings/notifications/digest', under: 'alerts', enter: signedIn },
  quietHours: { title: 'Quiet hours', route: '/settings/notifications/quiet-hours', under: 'alerts', enter: signedIn },
  appearance: { title: 'Appearance', route: '/settings/appearance', under: 'settings', enter: signedIn },
  accessibility: { title: 'Accessibility', route: '/settings/accessibility', under: 'settings', enter: signedIn },
  languages: { title: 'Languages', route: '/settings/languages', under: 'settings', enter: signedIn },
  experiments: { title: 'Experiments', route: '/settings/experiments', under: 'settings', enter: signedIn },
} as const;
