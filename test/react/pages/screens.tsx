import { lazyScreen, Link, Toolbar, useFlow, useNavigation, type Screens } from 'navchart/react';
import { useState } from 'react';
import { app, compose } from './flow.ts';

/** Something of everything that a screen can lose: React's state, the DOM's state and a scroll position. */
function Body({ name, rows = 50, children = null as React.ReactNode }) {
  const [clicks, setClicks] = useState(0);
  return (
    <div data-testid={name}>
      {children}
      <button onClick={() => setClicks(clicks + 1)}>{`${name} clicked ${clicks}`}</button>
      <input aria-label={`${name} field`} />
      {Array.from({ length: rows }, (_, row) => (
        <p key={row} id={`row-${row}`}>{`${name}, row ${row}`}</p>
      ))}
    </div>
  );
}

function Home() {
  const nav = useNavigation(app);
  return (
    <Body name="home">
      <Toolbar>
        <button onClick={() => nav.present('message')}>Compose</button>
      </Toolbar>
      <Link to={nav.link('item', { id: 1 })}>First item</Link> <Link to="/extra">Extra</Link>{' '}
      <button onClick={() => nav.present('player')}>Play</button>
    </Body>
  );
}

function Item({ params: { id } }) {
  const nav = useNavigation(app);
  return (
    <Body name={`item ${id}`}>
      <button onClick={() => nav.push('item', { id: id + 1 })}>Next</button>
    </Body>
  );
}

function Place({ screen, name }: { screen: 'folder' | 'box'; name: string }) {
  const nav = useNavigation(app);
  return (
    <Body name={name}>
      {['a', 'b'].map((letter) => (
        <button key={letter} onClick={() => nav.push(screen, { name: `${name}-${letter}` })}>
          {`Open ${name}-${letter}`}
        </button>
      ))}
    </Body>
  );
}

function Write() {
  const nav = useNavigation(compose);
  // The draft is null once it is sent, while this screen is still sliding away.
  const [text, send] = useFlow(compose, ({ context }) => context.draft!.text);
  return (
    <>
      <input aria-label="Text" value={text} onChange={({ target }) => send({ type: 'type', text: target.value })} />
      <button onClick={() => send({ type: 'lock' })}>Lock</button>
      <button onClick={() => send({ type: 'next' })}>Preview</button>
      <button onClick={() => nav.present('notice')}>Notify</button>
      <button onClick={() => send({ type: 'send' })}>Send</button>
      <form method="dialog">
        <button>Submit</button>
      </form>
    </>
  );
}

function Search({ params: { q = '', page = 1 } }) {
  const nav = useNavigation(app);
  return (
    <Body name="search">
      <Toolbar>
        <input
          aria-label="Query"
          value={q}
          onChange={({ target }) => nav.setParams({ q: target.value || undefined })}
        />
        <Link to={nav.linkParams({ page: page + 1 }, { history: 'push' })}>{`Page ${page + 1}`}</Link>
      </Toolbar>
    </Body>
  );
}

function Article() {
  return (
    <Body name="article" rows={100}>
      <Toolbar>
        <Link to="#row-30">Anchor</Link>
        <Link to="/article#row-60">Same</Link>
        <Link to="/extra#caf%C3%A9">Lazy</Link>
      </Toolbar>
    </Body>
  );
}

function Notice() {
  const nav = useNavigation();
  // oxlint-disable-next-line jsx-a11y/no-autofocus
  return <input aria-label="Reason" autoFocus onKeyDown={({ key }) => key === 'Enter' && nav.dismiss()} />;
}

export const screens: Screens<typeof app> = {
  home: Home,
  item: Item,
  locked: () => <Body name="locked" />,
  end: () => <Body name="end" />,
  long: () => <Body name="long" rows={1000} />,
  search: Search,
  article: Article,
  tally: () => <Body name="tally" />,
  extra: lazyScreen(() => import('./extra.tsx')),
  files: () => <Place screen="folder" name="files" />,
  folder: ({ params }) => <Place screen="folder" name={params.name} />,
  mail: () => <Place screen="box" name="mail" />,
  box: ({ params }) => <Place screen="box" name={params.name} />,
  menu: () => <Body name="menu" />,
  player: () => <Body name="player" />,
  write: Write,
  preview: () => <Body name="preview" />,
  notice: Notice,
};
