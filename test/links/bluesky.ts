// The URL patterns of Bluesky's web app (bluesky-social/social-app, src/routes.ts). `!` marks one that needs a session.
import { defineFlow, routing } from 'navchart';
import { setup } from 'xstate';

const TABLE = `
Home /
Search /search?q
Atmosphere /atmosphere
Feeds /feeds
!Notifications /notifications
!NotificationsActivityList /notifications/activity
!LegacyNotificationSettings /notifications/settings
!Settings /settings
!Lists /lists
!Moderation /moderation
!ModerationInbox /moderation/inbox
!ModerationInboxSettings /moderation/inbox/settings
!ModerationInboxReportDetails /moderation/inbox/report/:moderationService/:id
!ModerationInboxNoticeDetails /moderation/inbox/notice/details
!ModerationModlists /moderation/modlists
!ModerationMutedAccounts /moderation/muted-accounts
!ModerationBlockedAccounts /moderation/blocked-accounts
!ModerationInteractionSettings /moderation/interaction-settings
!ModerationVerificationSettings /moderation/verification-settings
Profile /profile/:name
ProfileFollowers /profile/:name/followers
ProfileFollows /profile/:name/follows
ProfileKnownFollowers /profile/:name/known-followers
ProfileSearch /profile/:name/search?q
!ProfileList /profile/:name/lists/:rkey
PostThread /profile/:name/post/:rkey
PostLikedBy /profile/:name/post/:rkey/liked-by
PostRepostedBy /profile/:name/post/:rkey/reposted-by
PostQuotes /profile/:name/post/:rkey/quotes
CustomFeed /profile/:name/feed/:rkey
CustomFeedLikedBy /profile/:name/feed/:rkey/liked-by
ProfileLabelerLikedBy /profile/:name/labeler/liked-by
!Debug /sys/debug
!DebugMod /sys/debug-mod
!DebugComposer /sys/debug-composer
!Log /sys/log
!InviteScanner /invite/scan
!LanguageSettings /settings/language
!AppPasswords /settings/app-passwords
!PreferencesFollowingFeed /settings/following-feed
!PreferencesThreads /settings/threads
!PreferencesExternalEmbeds /settings/external-embeds
!AccessibilitySettings /settings/accessibility
!AppearanceSettings /settings/appearance
!BetaFeaturesSettings /settings/beta-features
!SavedFeeds /settings/saved-feeds
!AccountSettings /settings/account
!AutomationLabelSettings /settings/automation-label
!PrivacyAndSecuritySettings /settings/privacy-and-security
!ActivityPrivacySettings /settings/privacy-and-security/activity
!ContentAndMediaSettings /settings/content-and-media
!InterestsSettings /settings/interests
!AboutSettings /settings/about
!AppIconSettings /settings/app-icon
!NotificationSettings /settings/notifications
!ActivityNotificationSettings /settings/notifications/activity
!FindContactsSettings /settings/find-contacts
Support /support
PrivacyPolicy /support/privacy
TermsOfService /support/tos
CommunityGuidelines /support/community-guidelines
CopyrightPolicy /support/copyright
Hashtag /hashtag/:tag?author
Topic /topic/:topic
!Messages /messages
!MessagesSettings /messages/settings
!MessagesInbox /messages/inbox
!MessagesConversation /messages/:conversation?embed
!MessagesConversationSettings /messages/:conversation/settings
!MessagesJoinRequests /messages/:conversation/requests
Start /start/:name/:rkey
!StarterPackEdit /starter-pack/edit/:rkey
StarterPack /starter-pack/:name/:rkey
StarterPackShort /starter-pack-short/:code
!StarterPackWizard /starter-pack/create
!VideoFeed /video-feed
!Bookmarks /saved
!FindContactsFlow /find-contacts`;

export const routes = TABLE.trim()
  .split('\n')
  .map((line) => {
    const [name, route] = line.replace('!', '').split(' ') as [string, string];
    return { name, route, needsSession: line.startsWith('!') };
  });

export const TABS = ['Home', 'Search', 'Messages', 'Notifications', 'Me'];

/** Five tabs, each of whose first screens takes every other screen on its path. */
export function defineBluesky(table = routes) {
  const path = table.map(({ name }) => name).filter((name) => !TABS.includes(name));
  const machine = setup({ guards: { isSignedIn: ({ context }) => context.isSignedIn } }).createMachine({
    id: 'app',
    context: ({ input }) => ({ isSignedIn: input ?? true }),
    type: 'parallel',
    states: Object.fromEntries(TABS.map((name) => [name, {}])),
  });
  const tab = (name: string) => ({
    title: name,
    ...(table.find((row) => row.name === name)?.needsSession && { shouldSelect: 'isSignedIn' }),
  });
  return defineFlow(
    machine,
    {
      app: { tabs: Object.fromEntries(TABS.map((name) => [name, tab(name)])) },
      Me: { route: '/me', path },
      ...Object.fromEntries(
        table.map(({ name, route, needsSession }) => [
          name,
          TABS.includes(name) ? { route, path } : { route, ...(needsSession && { enter: 'isSignedIn' }) },
        ]),
      ),
    } as never,
    { routing: routing() },
  );
}
