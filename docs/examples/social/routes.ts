// The screens that every tab shares. Any of them can be pushed on any other, and each has one URL wherever it is.
import * as v from 'valibot';

export const signedIn = { guard: 'isSignedIn', divert: 'signIn' } as const;

const post = v.object({ handle: v.string(), id: v.number() });

interface With<Params> {
  readonly params: Params;
}

// oxfmt-ignore
export const shared = {
  // Accounts
  profile: { title: ({ params }: With<{ handle: string }>) => `@${params.handle}`, route: ['/@:handle', '/profile/:handle', '/u/:handle'] },
  replies: { title: 'Replies', route: '/@:handle/replies', under: 'profile' },
  media: { title: 'Pictures', route: '/@:handle/pictures', under: 'profile' },
  likes: { title: 'Likes', route: '/@:handle/likes', under: 'profile' },
  followers: { title: 'Followers', route: '/@:handle/followers', under: 'profile' },
  following: { title: 'Following', route: '/@:handle/following', under: 'profile' },
  profileSearch: { title: 'Search posts', route: '/@:handle/search?q', under: 'profile' },
  profileLists: { title: 'Lists', route: '/@:handle/lists', under: 'profile' },
  profileFeeds: { title: 'Feeds', route: '/@:handle/feeds', under: 'profile' },
  profilePacks: { title: 'Starter packs', route: '/@:handle/packs', under: 'profile' },

  // Posts
  post: { title: 'Post', route: ['/@:handle/post/:id', '/profile/:handle/post/:id'], params: post, under: 'profile' },
  likedBy: { title: 'Liked by', route: '/@:handle/post/:id/likes', params: post, under: 'post' },
  repostedBy: { title: 'Reposted by', route: '/@:handle/post/:id/reposts', params: post, under: 'post' },
  quotes: { title: 'Quotes', route: '/@:handle/post/:id/quotes', params: post, under: 'post' },
  reportPost: { title: 'Report post', route: '/@:handle/post/:id/report', params: post, under: 'post', enter: signedIn },

  // Discovery
  trending: { title: 'Trending', route: '/trending', under: 'search' },
  hashtag: { title: ({ params }: With<{ tag: string }>) => `#${params.tag}`, route: ['/tag/:tag?author', '/hashtag/:tag'], under: 'search' },
  topics: { title: 'Topics', route: '/topics', under: 'search' },
  topic: { title: 'Topic', route: '/topics/:id', under: 'topics' },
  directory: { title: 'Directory', route: '/directory', params: v.object({ page: v.fallback(v.pipe(v.number(), v.integer(), v.minValue(1)), 1) }), under: 'search' },
  gallery: { title: 'Gallery', route: '/gallery', under: 'search' },
  archive: { title: 'Archive', route: '/archive/:day?', under: 'search' },
  feeds: { title: 'Feeds', route: '/feeds' },
  feed: { title: 'Feed', route: '/feeds/:id', under: 'feeds' },
  feedLikedBy: { title: 'Liked by', route: '/feeds/:id/likes', under: 'feed' },
  lists: { title: 'Lists', route: '/lists' },
  list: { title: 'List', route: '/lists/:id', under: 'lists' },
  listMembers: { title: 'Members', route: '/lists/:id/members', under: 'list' },
  packs: { title: 'Starter packs', route: '/packs' },
  pack: { title: 'Starter pack', route: ['/packs/:id', '/start/:id'], under: 'packs' },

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
  saved: { title: 'Saved posts', route: ['/saved', '/bookmarks'], under: 'me', enter: signedIn },
  liked: { title: 'Liked posts', route: '/liked', under: 'me', enter: signedIn },
  pinnedFeeds: { title: 'Pinned feeds', route: '/feeds/pinned', under: 'feeds', enter: signedIn },
  suggestions: { title: 'Who to follow', route: '/suggestions', under: 'search', enter: signedIn },
  mentions: { title: 'Mentions', route: '/notifications/mentions', under: 'notifications', enter: signedIn },
  conversation: { title: ({ params }: With<{ handle: string }>) => `@${params.handle}`, route: '/messages/:handle', under: 'messages', enter: signedIn },
  conversationSettings: { title: 'Chat settings', route: '/messages/:handle/settings', under: 'conversation', enter: signedIn },
  requests: { title: 'Message requests', route: '/messages/requests', under: 'messages', enter: signedIn },

  // Moderation
  moderation: { title: 'Moderation', route: '/moderation', under: 'settings', enter: signedIn },
  muted: { title: 'Muted accounts', route: '/moderation/muted', under: 'moderation', enter: signedIn },
  blocked: { title: 'Blocked accounts', route: '/moderation/blocked', under: 'moderation', enter: signedIn },
  mutedWords: { title: 'Muted words', route: '/moderation/words', under: 'moderation', enter: signedIn },
  filters: { title: 'Content filters', route: '/moderation/filters', under: 'moderation', enter: signedIn },
  reports: { title: 'Your reports', route: '/moderation/reports', under: 'moderation', enter: signedIn },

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
