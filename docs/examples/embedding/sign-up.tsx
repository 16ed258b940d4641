// sign-up.tsx
import { signUpFlow, type Account } from 'navchart/machines';
import { NavigationView, useCoordinator } from 'navchart/react';
import 'navchart/style.css';
import { useEffect, useState } from 'react';
import { fromPromise } from 'xstate';
import { screens } from './sign-up-screens.tsx';

async function post(url: string, body: object, signal: AbortSignal) {
  const response = await fetch(url, { method: 'POST', body: JSON.stringify(body), signal });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.json();
}

const flow = signUpFlow.provide({
  actors: {
    isEmailFree: fromPromise(({ input, signal }) => post('/api/is-email-free', input, signal)),
    createAccount: fromPromise(({ input, signal }) => post('/api/accounts', input, signal)),
  },
});

export function SignUp() {
  const coordinator = useCoordinator(flow);
  const [account, setAccount] = useState<Account>();
  useEffect(() => {
    void coordinator.result.then((result) => result.status === 'finished' && setAccount(result.output));
  }, [coordinator]);

  if (account) return <p>Signed up as {account.name}</p>;
  return <NavigationView coordinator={coordinator} screens={screens} headingLevel={2} style={{ height: 320 }} />;
}
