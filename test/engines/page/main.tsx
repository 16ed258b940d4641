// What the host app lacks: a frame, a search box, a long list, and an overlay that scrolls.
import { createCoordinator, defineFlow } from 'navchart';
import { browserHistory } from 'navchart/browser';
import { Link, NavigationView, useNavigation } from 'navchart/react';
import 'navchart/style.css';
import { createRoot } from 'react-dom/client';
import * as v from 'valibot';
import { setup } from 'xstate';
import { Site } from './site.tsx';

const app = defineFlow(setup({}).createMachine({ id: 'home', initial: 'idle', states: { idle: {}, menu: {} } }), {
  home: { title: 'Home', url: '/', path: ['item', 'search', 'pay', 'paid'] },
  item: { title: ({ params }) => `Item ${params.id}`, url: 'item/:id', params: v.object({ id: v.number() }) },
  search: { title: 'Search', route: ['/search?q', '/find?q'] },
  pay: { title: 'Pay', url: 'pay' },
  paid: { title: 'Paid', url: 'paid' },
  menu: { title: 'Menu', present: 'sheet', url: 'menu' },
});

const rows = (name: string) => Array.from({ length: 60 }, (_, row) => <p key={row}>{`${name} ${row}`}</p>);

function Links({ id = 0 }) {
  const nav = useNavigation(app);
  return (
    <p>
      <Link to={nav.link('item', { id: id + 1 })}>Next item</Link> <Link to={nav.link('pay')}>Pay</Link>{' '}
      <Link to={nav.link('menu')}>Menu</Link> <a href="/elsewhere.html">Elsewhere</a>
    </p>
  );
}

function Pay() {
  const nav = useNavigation(app);
  return (
    <>
      <iframe title="Payment" aria-label="Payment" src="/frame.html?0" />
      <button onClick={() => nav.replace('paid')}>Finish</button>
      <Links />
    </>
  );
}

function Search({ params }) {
  const nav = useNavigation();
  return (
    <>
      <input aria-label="Query" value={params.q ?? ''} onChange={({ target }) => nav.setParams({ q: target.value })} />
      <Links />
    </>
  );
}

const screens = {
  home: () => (
    <>
      <Links />
      {rows('Row')}
      <Link to="/item/60">Last item</Link>
    </>
  ),
  item: ({ params }) => <Links id={params.id} />,
  search: Search,
  pay: Pay,
  paid: Links,
  menu: () => <input aria-label="Filter" />,
};

const overlay = (
  <aside style={{ position: 'fixed', right: 0, bottom: 0, width: 100, height: 100, overflow: 'auto' }}>
    {rows('Notice')}
  </aside>
);

const errors: string[] = [];
const root = createRoot(document.getElementById('root')!);
if (location.pathname === '/site') root.render(<Site />);
else {
  const nav = createCoordinator(app, { history: browserHistory(), onError: (error) => errors.push(String(error)) });
  Object.assign(window, { nav, errors });
  root.render(<NavigationView coordinator={nav} screens={screens} overlay={overlay} />);
}
