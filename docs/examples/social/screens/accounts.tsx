import { Link, Toolbar, useFlow, useNavigation, type LoadedProps } from 'navchart/react';
import type { ReactNode } from 'react';
import { social } from '../flow.ts';
import type { Account, Profile } from '../shapes.ts';
import { Icon } from '../ui/icon.tsx';
import { Avatar, Chips, Empty, MarkButton, Row, tinted } from '../ui/parts.tsx';
import { useChoice } from '../ui/use-choice.ts';
import { ComposeButton, Posts } from './posts.tsx';

const ACTIONS = {
  follow: { on: 'Following', off: 'Follow' },
  mute: { on: 'Unmute', off: 'Mute' },
  block: { on: 'Unblock', off: 'Block' },
};

interface AccountsProps {
  readonly data: readonly Account[];
  readonly action?: keyof typeof ACTIONS;
}

export function Accounts({ data, action = 'follow' }: AccountsProps): ReactNode {
  const nav = useNavigation(social);
  if (!data.length) return <Empty>No accounts here.</Empty>;
  return data.map((account) => (
    <Row
      key={account.handle}
      to={nav.link('profile', { handle: account.handle })}
      title={account.name}
      detail={account.bio}
      before={<Avatar account={account} />}
      after={<MarkButton mark={`${action}:${account.handle}`} {...ACTIONS[action]} />}
    />
  ));
}

export const Muted = ({ data }: AccountsProps): ReactNode => <Accounts data={data} action="mute" />;
export const Blocked = ({ data }: AccountsProps): ReactNode => <Accounts data={data} action="block" />;

export function ProfilePage({ data: { account, posts, followers, following } }: { readonly data: Profile }): ReactNode {
  const nav = useNavigation(social);
  const params = { handle: account.handle };
  const [isOwn] = useFlow(social, ({ context }) => context.session?.handle === account.handle);
  const [name] = useChoice('name');
  const [bio] = useChoice('bio');
  const links = {
    ...(isOwn && { Saved: nav.link('saved'), Liked: nav.link('liked') }),
    Replies: nav.link('replies', params),
    Pictures: nav.link('media', params),
    ...(!isOwn && { Likes: nav.link('likes', params) }),
    Feeds: nav.link('profileFeeds', params),
    Lists: nav.link('profileLists', params),
    Packs: nav.link('profilePacks', params),
  };
  return (
    <>
      <Toolbar>
        <Link to={nav.link('profileSearch', params)} aria-label="Search posts">
          <Icon name="search" />
        </Link>
        {isOwn ? (
          <Link to={nav.link('settings')} aria-label="Settings">
            <Icon name="settings" />
          </Link>
        ) : (
          <ComposeButton />
        )}
      </Toolbar>
      <section className="profile" style={tinted(account)}>
        <Avatar account={account} />
        <div className="actions">
          <Link className="button" to={isOwn ? nav.link('editProfile') : nav.link('conversation', params)}>
            {isOwn ? 'Edit profile' : 'Message'}
          </Link>
          {!isOwn && <MarkButton mark={`follow:${account.handle}`} {...ACTIONS.follow} />}
        </div>
        <h2>{(isOwn && name) || account.name}</h2>
        <p>{(isOwn && bio) || account.bio}</p>
        <p className="counts">
          <Link to={nav.link('followers', params)}>
            <b>{followers}</b> followers
          </Link>
          <Link to={nav.link('following', params)}>
            <b>{following}</b> following
          </Link>
        </p>
      </section>
      <Chips label="More from this account" links={links} />
      <Posts data={posts} />
    </>
  );
}

/** Each page is a step in the browser's history, on the same screen. */
export function Directory({ data }: LoadedProps<typeof social, 'directory'>): ReactNode {
  const nav = useNavigation(social);
  const pages = Array.from(
    { length: data.pages },
    (_, i) => [`Page ${i + 1}`, nav.linkParams({ page: i + 1 }, { history: 'push' })] as const,
  );
  return (
    <>
      <Chips label="Pages" links={Object.fromEntries(pages)} />
      <Accounts data={data.accounts} />
    </>
  );
}
