import type { ScreenName } from 'navchart';
import type { social } from '../flow.ts';

/** A switch, a choice among `options`, or with `isText` a line of text. */
export interface Setting {
  readonly key: string;
  readonly label: string;
  readonly options?: readonly string[];
  readonly isText?: boolean;
}

const toggle = (key: string, label: string): Setting => ({ key, label });
const pick = (key: string, label: string, ...options: string[]): Setting => ({ key, label, options });
const text = (key: string, label: string): Setting => ({ key, label, isText: true });
const audience = (key: string, label: string): Setting => pick(key, label, 'Everyone', 'Accounts you follow', 'Nobody');
const alertsFor = (kind: string): Setting[] => [
  toggle(`${kind}Push`, 'Push notifications'),
  toggle(`${kind}Email`, 'Email'),
  audience(`${kind}From`, 'From'),
];

/** What is on each page: settings, and the names of the screens that it links to. */
// oxfmt-ignore
export const pages = {
  settings: ['account', 'privacySettings', 'moderation', 'content', 'alerts', 'appearance', 'accessibility', 'languages', 'experiments', 'help', 'about'],
  account: [text('email', 'Email'), 'editProfile', 'security'],
  editProfile: [text('name', 'Name'), text('bio', 'About you')],
  security: [toggle('twoStep', 'Ask for a code at sign-in'), toggle('signInAlerts', 'Tell me of new sign-ins')],
  privacySettings: [toggle('unlisted', 'Hide me from the directory'), 'activity', 'interactions', 'chatSettings'],
  activity: [audience('seeLikes', 'Who sees your likes'), toggle('showOnline', 'Show when I am online')],
  interactions: [audience('mayReply', 'Who can reply'), audience('mayQuote', 'Who can quote')],
  chatSettings: [audience('mayMessage', 'Allow messages from'), toggle('receipts', 'Send read receipts')],
  moderation: ['muted', 'blocked', 'mutedWords', 'filters', 'reports'],
  mutedWords: [text('mutedWords', 'Hide posts with')],
  filters: [pick('spoilers', 'Spoilers', 'Warn', 'Show', 'Hide'), pick('adverts', 'Adverts', 'Hide', 'Warn', 'Show')],
  content: ['homeSettings', 'threads', 'mediaSettings', 'embeds', 'interests', 'pinnedFeeds'],
  homeSettings: [toggle('showReplies', 'Show replies')],
  threads: [pick('replyOrder', 'Sort replies by', 'Oldest', 'Newest', 'Most liked'), toggle('followsFirst', 'Accounts you follow first')],
  mediaSettings: [toggle('autoplay', 'Play videos at once'), toggle('dataSaver', 'Use less data')],
  embeds: [toggle('embedMaps', 'Maps'), toggle('embedMusic', 'Music players'), toggle('embedVideo', 'Video players')],
  interests: [toggle('likesSea', 'The sea'), toggle('likesFood', 'Food'), toggle('likesCulture', 'Culture')],
  alerts: ['likeAlerts', 'replyAlerts', 'mentionAlerts', 'followAlerts', 'repostAlerts', 'digest', 'quietHours'],
  likeAlerts: alertsFor('likes'),
  replyAlerts: alertsFor('replies'),
  mentionAlerts: alertsFor('mentions'),
  followAlerts: alertsFor('follows'),
  repostAlerts: alertsFor('reposts'),
  digest: [pick('digest', 'Send a digest', 'Never', 'Daily', 'Weekly')],
  quietHours: [toggle('quiet', 'Pause alerts at night'), pick('quietFrom', 'From', '22:00', '23:00', '00:00')],
  appearance: [pick('theme', 'Theme', 'System', 'Light', 'Dark')],
  accessibility: [toggle('largeText', 'Larger text'), toggle('still', 'No motion')],
  languages: [toggle('readsFrench', 'Show posts in French'), toggle('readsWelsh', 'Show posts in Welsh')],
  experiments: [toggle('earlyAccess', 'Try new features early')],
} as const satisfies Record<string, readonly (Setting | ScreenName<typeof social>)[]>;
