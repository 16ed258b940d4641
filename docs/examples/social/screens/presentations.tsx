import { Toolbar, useFlow, useNavigation, type ScreenProps } from 'navchart/react';
import { useId, type ReactNode } from 'react';
import { signIn, write } from '../api.ts';
import { social } from '../flow.ts';
import { PHOTO_COUNT } from '../shapes.ts';
import { Icon } from '../ui/icon.tsx';
import { Photo } from '../ui/photo.tsx';
import { useWrite } from '../ui/use-write.tsx';

export function Viewer({ params: { photo } }: ScreenProps<typeof social, 'viewer'>): ReactNode {
  const nav = useNavigation(social);
  const step = (by: number): unknown => nav.setParams({ photo: ((photo - 1 + by + PHOTO_COUNT) % PHOTO_COUNT) + 1 });
  return (
    <div className="viewer">
      <Photo id={photo} />
      <div>
        <button className="button" aria-label="Previous picture" onClick={() => step(-1)}>
          <Icon name="previous" />
        </button>
        <span aria-live="polite">
          {photo} of {PHOTO_COUNT}
        </span>
        <button className="button" aria-label="Next picture" onClick={() => step(1)}>
          <Icon name="next" />
        </button>
      </div>
    </div>
  );
}

const MAX_LENGTH = 300;

export function Composer({ params }: ScreenProps<typeof social, 'composer'>): ReactNode {
  const form = useId();
  const [text, send] = useFlow(social, ({ context }) => context.draft);
  const { submit, problem, isBusy } = useWrite(async () => {
    await write({ type: 'post', text, replyTo: params.reply });
    send({ type: 'posted' });
  });
  return (
    <form id={form} className="composer" onSubmit={submit}>
      <Toolbar>
        <button form={form} disabled={isBusy || !text.trim()}>
          Post
        </button>
      </Toolbar>
      <textarea
        aria-label="Your post"
        placeholder={params.reply ? 'Write your reply' : 'What’s happening in town?'}
        maxLength={MAX_LENGTH}
        rows={6}
        // oxlint-disable-next-line jsx-a11y/no-autofocus -- writing is all that this sheet is for
        autoFocus
        value={text}
        onChange={({ target }) => send({ type: 'edit', text: target.value })}
      />
      <small>{MAX_LENGTH - text.length} left</small>
      {problem}
    </form>
  );
}

export function SignIn(): ReactNode {
  const [, send] = useFlow(social, () => null);
  const { submit, problem, isBusy } = useWrite(async () => send({ type: 'signedIn', session: await signIn() }));
  return (
    <form className="welcome" onSubmit={submit}>
      <span className="avatar square">
        <Icon name="reply" />
      </span>
      <h2>Join the conversation</h2>
      <p>Sign in to post, follow accounts and send messages. In this example, nobody else sees what you write.</p>
      <button className="button primary" disabled={isBusy}>
        Continue as guest
      </button>
      {problem}
    </form>
  );
}
