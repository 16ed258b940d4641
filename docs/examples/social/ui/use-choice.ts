import { useFlow, useNavigation } from 'navchart/react';
import { write } from '../api.ts';
import { social } from '../flow.ts';

/** One of the user's settings or marks. Changing it asks a visitor to sign in first. */
export function useChoice(
  key: string,
): [value: string | boolean | undefined, choose: (value: string | boolean) => void] {
  const nav = useNavigation(social);
  const [isSignedIn] = useFlow(social, ({ context }) => !!context.session);
  const [current, send] = useFlow(social, ({ context }) => context.session?.choices[key]);
  const choose = (value: string | boolean): void => {
    if (!isSignedIn) return void nav.present('signIn');
    send({ type: 'choose', key, value });
    write({ type: 'choice', key, value }).catch(() => send({ type: 'choose', key, value: current ?? false }));
  };
  return [current, choose];
}
