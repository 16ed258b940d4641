import { Link, useNavigation, type LoadedProps } from 'navchart/react';
import type { ReactNode } from 'react';
import { social } from '../flow.ts';
import type { Collection, CollectionPage, Trend } from '../shapes.ts';
import { Icon } from '../ui/icon.tsx';
import { Chips, Empty, MarkButton, Row, SearchBox, tinted } from '../ui/parts.tsx';
import { Accounts } from './accounts.tsx';
import { Posts } from './posts.tsx';

export function Trends({ data }: { readonly data: readonly Trend[] }): ReactNode {
  const nav = useNavigation(social);
  return data.map(({ tag, count }) => (
    <Row key={tag} to={nav.link('hashtag', { tag })} title={`#${tag}`} detail={`${count} posts`} />
  ));
}

export function Search({ params, data: { accounts, posts, trends } }: LoadedProps<typeof social, 'search'>): ReactNode {
  const nav = useNavigation(social);
  const links = {
    Trending: nav.link('trending'),
    Topics: nav.link('topics'),
    Directory: nav.link('directory'),
    Gallery: nav.link('gallery'),
    Archive: nav.link('archive'),
    'Who to follow': nav.link('suggestions'),
  };
  return (
    <>
      <SearchBox label="Search Murmur" q={params.q} />
      {trends.length > 0 && <Chips label="Explore" links={links} />}
      <Trends data={trends} />
      {accounts.length > 0 && <Accounts data={accounts} />}
      {posts.length > 0 && <Posts data={posts} />}
      {!trends.length && !accounts.length && !posts.length && <Empty>Nothing matches.</Empty>}
    </>
  );
}

export function Collections({ data }: { readonly data: readonly Collection[] }): ReactNode {
  const nav = useNavigation(social);
  if (!data.length) return <Empty />;
  return data.map(({ kind, id, name, about, owner }) => (
    <Row
      key={id}
      to={nav.link(kind, { id })}
      title={name}
      detail={about}
      before={
        <span className="avatar square" style={tinted(owner)}>
          <Icon name={kind} />
        </span>
      }
    />
  ));
}

export function Feeds({ data }: LoadedProps<typeof social, 'feeds'>): ReactNode {
  return (
    <>
      <Chips label="Your feeds" links={{ 'Pinned feeds': useNavigation(social).link('pinnedFeeds') }} />
      <Collections data={data} />
    </>
  );
}

export function CollectionScreen({ data }: { readonly data: CollectionPage }): ReactNode {
  const nav = useNavigation(social);
  const { kind, id, about, owner, members, posts } = data;
  return (
    <>
      <section className="summary">
        <p>
          {about}
          <small>
            By <Link to={nav.link('profile', { handle: owner.handle })}>{owner.name}</Link>
          </small>
        </p>
        {kind === 'list' && (
          <Link className="button" to={nav.link('listMembers', { id })}>
            {members.length} members
          </Link>
        )}
        {kind === 'feed' && (
          <>
            <Link className="button" to={nav.link('feedLikedBy', { id })}>
              Likes
            </Link>
            <MarkButton mark={`pin:${id}`} on="Pinned" off="Pin" />
          </>
        )}
      </section>
      {kind === 'pack' ? <Accounts data={members} /> : <Posts data={posts} />}
    </>
  );
}
