import { reloadAll, type Coordinator } from 'navchart';
import { NavigationView } from 'navchart/react';
import { useSelector } from '@xstate/react';
import { useEffect, type ReactNode } from 'react';
import type { social } from './flow.ts';
import { screens } from './screens/index.ts';
import { Icon } from './ui/icon.tsx';

const tabIcons = {
  home: <Icon name="home" />,
  search: <Icon name="search" />,
  notifications: <Icon name="bell" />,
  messages: <Icon name="mail" />,
  me: <Icon name="person" />,
};

export const documentTitle = (title: string): string => `${title} · Murmur`;

export function App({ coordinator }: { readonly coordinator: Coordinator<typeof social> }): ReactNode {
  const choices = useSelector(coordinator.actor, ({ context }) => context.session?.choices);
  useEffect(() => {
    // The screen in front loads again now, and each of the others when it is next shown.
    const subscription = coordinator.actor.on('outdated', () => reloadAll(coordinator));
    return () => subscription.unsubscribe();
  }, [coordinator]);
  return (
    <NavigationView
      coordinator={coordinator}
      screens={screens}
      tabIcons={tabIcons}
      documentTitle={documentTitle}
      animate={!choices?.still}
      className={`theme-${choices?.theme ?? 'System'}${choices?.largeText ? ' large-text' : ''}`}
    />
  );
}
