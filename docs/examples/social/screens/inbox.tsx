import { Link, Toolbar, useLoad, useNavigation, type LoadedProps } from 'navchart/react';
import type { ReactNode } from 'react';
import { write } from '../api.ts';
import { social } from '../flow.ts';
import type { Chat } from '../shapes.ts';
import { Icon } from '../ui/icon.tsx';
import { Avatar, Chips, Empty, Row } from '../ui/parts.tsx';
import { useWrite } from '../ui/use-write.tsx';

const DEEDS = { like: 'liked your post', repost: 'reposted your post', follow: 'followed you' };

export function Activity({ data }: LoadedProps<typeof social, 'notifications'>): ReactNode {
  const nav = useNavigation(social);
  return (
    <>
      <Chips label="More activity" links={{ Mentions: nav.link('mentions'), Settings: nav.link('alerts') }} />
      {data.map(({ kind, from, post }) => (
        <Row
          key={from.handle}
          to={
            post
              ? nav.link('post', { handle: post.author.handle, id: post.id })
              : nav.link('profile', { handle: from.handle })
          }
          title={`${from.name} ${DEEDS[kind]}`}
          detail={post?.text}
          before={<Avatar account={from} />}
        />
      ))}
    </>
  );
}

export function Chats({ data }: { readonly data: readonly Chat[] }): ReactNode {
  const nav = useNavigation(social);
  if (!data.length) return <Empty>No messages.</Empty>;
  return data.map(({ account, messages }) => (
    <Row
      key={account.handle}
      to={nav.link('conversation', { handle: account.handle })}
      title={account.name}
      detail={messages.at(-1)?.text}
      before={<Avatar account={account} />}
    />
  ));
}

export function Messages({ data }: LoadedProps<typeof social, 'messages'>): ReactNode {
  const nav = useNavigation(social);
  return (
    <>
      <Chips label="More messages" links={{ Requests: nav.link('requests'), Settings: nav.link('chatSettings') }} />
      <Chats data={data} />
    </>
  );
}

export function Conversation({ params, data }: LoadedProps<typeof social, 'conversation'>): ReactNode {
  const nav = useNavigation(social);
  const { reload } = useLoad(social, 'conversation');
  const { submit, problem, isBusy } = useWrite(async (form) => {
    await write({ type: 'message', to: params.handle, text: new FormData(form).get('text') as string });
    form.reset();
    reload();
  });
  return (
    <>
      <Toolbar>
        <Link to={nav.link('conversationSettings', params)} aria-label="Chat settings">
          <Icon name="settings" />
        </Link>
      </Toolbar>
      <div className="bubbles" role="log">
        {data.messages.map(({ text, isOwn }, index) => (
          <p key={index} className={isOwn ? 'own' : undefined}>
            {text}
          </p>
        ))}
      </div>
      <form className="send" onSubmit={submit}>
        <input
          name="text"
          aria-label="Message"
          placeholder={`Message ${data.account.name}`}
          maxLength={300}
          required
          autoComplete="off"
        />
        <button className="button primary" disabled={isBusy}>
          Send
        </button>
      </form>
      {problem}
    </>
  );
}
