import { Link, Toolbar, useNavigation, type LoadedProps } from 'navchart/react';
import type { ReactNode } from 'react';
import { social } from '../flow.ts';
import type { Post } from '../shapes.ts';
import { Icon } from '../ui/icon.tsx';
import { Chips, Empty, SearchBox } from '../ui/parts.tsx';
import { PhotoLink, PostCard } from '../ui/post-card.tsx';

export function Posts({ data }: { readonly data: readonly Post[] }): ReactNode {
  return data.length ? data.map((post) => <PostCard key={post.id} post={post} />) : <Empty>No posts here yet.</Empty>;
}

export function Pictures({ data }: { readonly data: readonly Post[] }): ReactNode {
  if (!data.length) return <Empty>No pictures here yet.</Empty>;
  return (
    <div className="gallery">
      {data.flatMap(({ photos }) => photos.map((photo) => <PhotoLink key={photo} photo={photo} />))}
    </div>
  );
}

export function ComposeButton(): ReactNode {
  return (
    <Link to={useNavigation(social).link('composer')} aria-label="New post">
      <Icon name="write" />
    </Link>
  );
}

export function Home({ data }: LoadedProps<typeof social, 'home'>): ReactNode {
  const nav = useNavigation(social);
  const links = {
    Feeds: nav.link('feeds'),
    Lists: nav.link('lists'),
    'Starter packs': nav.link('packs'),
    Help: nav.link('help'),
  };
  return (
    <>
      <Toolbar>
        <ComposeButton />
      </Toolbar>
      <Chips label="More to read" links={links} />
      <Posts data={data} />
    </>
  );
}

export function Thread({ params, data: { parent, post, replies } }: LoadedProps<typeof social, 'post'>): ReactNode {
  const nav = useNavigation(social);
  const links = {
    Likes: nav.link('likedBy', params),
    Reposts: nav.link('repostedBy', params),
    Quotes: nav.link('quotes', params),
  };
  return (
    <>
      {parent && <PostCard post={parent} />}
      <PostCard post={post} isMain />
      <Chips label="About this post" links={links} />
      {replies.length ? <Posts data={replies} /> : <Empty>No replies yet.</Empty>}
    </>
  );
}

export function ProfileSearch({ params, data }: LoadedProps<typeof social, 'profileSearch'>): ReactNode {
  return (
    <>
      <SearchBox label={`Search @${params.handle}`} q={params.q} />
      <Posts data={data} />
    </>
  );
}

export function Archive({ data }: LoadedProps<typeof social, 'archive'>): ReactNode {
  const nav = useNavigation(social);
  const on = (day?: string) => nav.linkParams({ day });
  return (
    <>
      <Chips label="Day" links={{ Today: on(), Yesterday: on('yesterday'), Earlier: on('earlier') }} />
      <Posts data={data} />
    </>
  );
}
