import { Link, useNavigation } from 'navchart/react';
import type { ReactNode } from 'react';
import { social } from '../flow.ts';
import type { Post } from '../shapes.ts';
import { Icon } from './icon.tsx';
import { Avatar } from './parts.tsx';
import { Photo } from './photo.tsx';
import { useChoice } from './use-choice.ts';

const ageOf = (hours: number): string => (hours < 1 ? 'now' : hours < 24 ? `${hours}h` : `${Math.floor(hours / 24)}d`);

function RichText({ text }: { readonly text: string }): ReactNode {
  const nav = useNavigation(social);
  const linkTo = (word: string) =>
    word[0] === '#' ? nav.link('hashtag', { tag: word.slice(1) }) : nav.link('profile', { handle: word.slice(1) });
  return (
    <p>
      {text.split(/\B([#@]\w+)/).map((part, index) =>
        index % 2 ? (
          <Link key={index} to={linkTo(part)}>
            {part}
          </Link>
        ) : (
          part
        ),
      )}
    </p>
  );
}

const LABELS = { like: 'Like', repost: 'Repost', save: 'Save' };

function Mark({
  kind,
  id,
  count,
}: {
  readonly kind: keyof typeof LABELS;
  readonly id: number;
  readonly count?: number;
}): ReactNode {
  const [isOn, choose] = useChoice(`${kind}:${id}`);
  return (
    <button className={kind} aria-label={LABELS[kind]} aria-pressed={!!isOn} onClick={() => choose(!isOn)}>
      <Icon name={kind} />
      {count === undefined ? '' : count + Number(!!isOn) || ''}
    </button>
  );
}

export function PhotoLink({ photo }: { readonly photo: number }): ReactNode {
  return (
    <Link to={useNavigation(social).link('viewer', { photo })}>
      <Photo id={photo} />
    </Link>
  );
}

export function PostCard({ post, isMain }: { readonly post: Post; readonly isMain?: boolean }): ReactNode {
  const nav = useNavigation(social);
  const { id, author, text, photos, quoted } = post;
  const { handle } = author;
  return (
    <article className={isMain ? 'post main' : 'post'}>
      <Avatar account={author} />
      <header>
        <Link to={nav.link('profile', { handle })}>{author.name}</Link>
        <span>@{handle}</span>
        <Link
          className="permalink"
          to={nav.link('post', { handle, id })}
          aria-label={`Post by ${author.name}, ${ageOf(post.hours)}`}
        >
          {ageOf(post.hours)}
        </Link>
      </header>
      <RichText text={text} />
      {photos.length > 0 && (
        <div className="photos">
          {photos.map((photo) => (
            <PhotoLink key={photo} photo={photo} />
          ))}
        </div>
      )}
      {quoted && (
        <Link className="quote" to={nav.link('post', { handle: quoted.author.handle, id: quoted.id })}>
          <b>{quoted.author.name}</b> {quoted.text}
        </Link>
      )}
      <footer>
        <Link to={nav.link('composer', { reply: id })} aria-label="Reply">
          <Icon name="reply" />
          {post.replies || ''}
        </Link>
        <Mark kind="repost" id={id} count={post.reposts} />
        <Mark kind="like" id={id} count={post.likes} />
        <Mark kind="save" id={id} />
        <Link to={nav.link('report', { handle, id })} aria-label="Report">
          <Icon name="flag" />
        </Link>
      </footer>
    </article>
  );
}
