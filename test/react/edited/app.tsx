import { createCoordinator } from 'navchart';
import { browserHistory } from 'navchart/browser';
import { NavigationView, useCoordinator, useFlow, useNavigation } from 'navchart/react';
import { flow } from './flow.ts';

const { owner } = window as any;

function Home() {
  const nav = useNavigation(flow);
  const [, send] = useFlow(flow);
  return (
    <>
      <button onClick={() => send({ type: 'signIn' })}>Sign in</button>
      <button onClick={() => nav.push('editor')}>Write</button>
    </>
  );
}

function Editor() {
  const [draft, send] = useFlow(flow, ({ context }) => context.draft);
  return (
    <input aria-label="Draft" value={draft} onChange={({ target }) => send({ type: 'type', draft: target.value })} />
  );
}

const screens = { home: Home, editor: Editor };
const shared = owner !== 'hook' && createCoordinator(flow, owner === 'module' ? { history: browserHistory() } : {});

function WithHook() {
  const coordinator = useCoordinator(flow, { history: browserHistory() });
  return <NavigationView coordinator={coordinator} screens={screens} />;
}

export function App() {
  return shared ? <NavigationView coordinator={shared} screens={screens} /> : <WithHook />;
}
