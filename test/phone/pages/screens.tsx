import { Toolbar, useLeaveGuard, useNavigation } from 'navchart/react';
import { useState, ViewTransition } from 'react';

const Rows = ({ count = 60 }) =>
  Array.from({ length: count }, (_, index) => (
    <p key={index} style={{ margin: 0, padding: '12px 0' }}>{`Row ${index}`}</p>
  ));

const Scroller = () => (
  <section aria-label="Scroller" style={{ flex: 1, overflow: 'auto', paddingInline: 16 }}>
    <Rows />
  </section>
);

const Picture = ({ size }) => (
  <ViewTransition name="picture">
    <div style={{ width: size, height: size, background: 'teal' }} />
  </ViewTransition>
);

function Home() {
  const nav = useNavigation();
  return (
    <>
      <Toolbar side="start">
        <button onClick={() => nav.present('drawer')}>Menu</button>
      </Toolbar>
      <button onClick={() => nav.push('faded')}>Open a screen</button>
      <Picture size={60} />
      <Rows />
    </>
  );
}

const List = () => (
  <>
    <h2 style={{ position: 'sticky', top: 'var(--navchart-bar-height)', margin: 0, background: 'Canvas' }}>Sticky</h2>
    <Rows />
    <button style={{ position: 'fixed', right: '5%', bottom: 'calc(var(--navchart-tab-bar-height) + 16px)' }}>
      Floating
    </button>
  </>
);

const Chat = () => (
  <>
    <Scroller />
    <input aria-label="Message" style={{ margin: 8, padding: 8 }} />
  </>
);

const Mixed = () => (
  <>
    <section aria-label="Carousel" style={{ height: 100, overflow: 'auto' }}>
      <div style={{ width: 3000, height: 80, background: 'linear-gradient(to right, teal, gold)' }} />
    </section>
    <section
      aria-label="Map"
      style={{ height: 60, touchAction: 'none', background: 'olive' }}
      ref={(map) => map?.addEventListener('pointerdown', (event) => event.stopPropagation())}
    />
    <iframe title="Frame" srcDoc="Frame" style={{ height: 60, border: 0 }} />
    <Scroller />
  </>
);

function Form() {
  const [text, setText] = useState('');
  useLeaveGuard(!!text);
  return (
    <>
      <Toolbar>
        <button>Speichern</button>
      </Toolbar>
      <input aria-label="First" value={text} onChange={({ target }) => setText(target.value)} />
      <section aria-label="Map" style={{ height: 60, touchAction: 'none', background: 'olive' }} />
      <Rows count={12} />
      <input aria-label="Last" />
      <Rows count={8} />
      <button>Send</button>
    </>
  );
}

function Broken(): never {
  throw new Error('Broken on purpose');
}

const Few = () => <Rows count={3} />;

export const screens = {
  ...Object.fromEntries(
    ['inbox', 'alerts', 'friends', 'groups', 'profile', 'faded', 'slow', 'checked', 'menu', 'dimmed', 'scan'].map(
      (name) => [name, Few],
    ),
  ),
  ...Object.fromEntries(
    ['bare', 'large', 'places', 'drawer', 'filters', 'general', 'privacy', 'workspace', 'members'].map((name) => [
      name,
      Rows,
    ]),
  ),
  home: Home,
  feed: Chat,
  trip: Chat,
  meal: Few,
  list: List,
  manual: List,
  chat: Chat,
  mixed: Mixed,
  photo: () => <Picture size={300} />,
  edit: Form,
  form: Form,
  picker: Form,
  broken: Broken,
};
