import { tabsFlow } from 'navchart/machines';
import { useFlow } from 'navchart/react';
import type { ReactNode } from 'react';
import { Problem, Splash } from '../ui/messages.tsx';

export function AccountScreen(): ReactNode {
  const [{ account, error }, send] = useFlow(tabsFlow, ({ context }) => context);
  return (
    account && (
      <div className="page narrow">
        <Splash icon="person" title={account.name}>
          {account.email}
        </Splash>
        {error && <Problem onRetry={() => send({ type: 'retry' })}>A reload would sign you out. {error}</Problem>}
        <button className="button danger" onClick={() => send({ type: 'signOut' })}>
          Sign out
        </button>
      </div>
    )
  );
}
