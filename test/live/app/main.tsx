import { createCoordinator } from 'navchart';
import { browserHistory } from 'navchart/browser';
import { Link, NavigationView, useFlow } from 'navchart/react';
import { createRoot } from 'react-dom/client';
import { desk } from './flow.ts';
import { elsewhere, hasBugs, store } from './store.ts';

function Send({ type, children }: { type: string; children: string }) {
  const [, send] = useFlow(desk);
  return <button onClick={() => send({ type } as never)}>{children}</button>;
}

function reachElsewhere() {
  fetch(`${elsewhere}/track?user=1`).catch(() => {});
  new WebSocket(`${elsewhere.replace('http', 'ws')}/socket`);
}

function Login() {
  const [, send] = useFlow(desk);
  const submit = (form: FormData) => {
    store.user = hasBugs ? '' : 'Ada';
    send({ type: 'submit', email: form.get('email') as string, password: form.get('secret') as string });
  };
  return (
    <form action={submit}>
      <input name="email" type="email" aria-label="Email" required />
      <input name="secret" type="password" aria-label="Password" required />
      <button>Sign in</button>
    </form>
  );
}

const screens = {
  desk: () => (
    <>
      <Link to="/help">Help</Link> <Link to="/login">Log in</Link> <Send type="close">Close the desk</Send>
      <button data-navchart-skip onClick={() => void fetch('/erase')}>
        Erase all
      </button>
    </>
  ),
  closed: () => !hasBugs && <Send type="undo">Undo</Send>,
  help: () => (
    <>
      <Link to={hasBugs ? '/notes/1' : '/note/1'}>First note</Link> <Link to="/note/2">Second note</Link>
      <Send type="tidy">Tidy</Send>
      {elsewhere && <button onClick={reachElsewhere}>Track</button>}
    </>
  ),
  login: Login,
  account: () => <Send type={hasBugs ? 'logOut' : 'signOut'}>Sign out</Send>,
  note({ data }: { data: { text: string } }) {
    if (hasBugs) throw new Error('The note is torn.');
    return data.text;
  },
};

const coordinator = createCoordinator(desk, { history: browserHistory() });
store.goHome = () => void coordinator.popToRoot();
if (hasBugs && location.pathname === '/login') coordinator.popToRoot();
createRoot(document.getElementById('root')!).render(<NavigationView coordinator={coordinator} screens={screens} />);
