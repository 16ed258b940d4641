// The basic renderer leaves hiding covered screens to a UI plugin. The floor's view takes that plugin's place.
import { basicRendererPlugin } from '@stackflow/plugin-renderer-basic';
import { stackflow, useActivity } from '@stackflow/react';
import { Activity, memo } from 'react';
import { Item, List } from '../screens.tsx';
import type { Subject } from '../subject.ts';

const Content = memo(({ id }: { id: string }) => (id === 'list' ? <List /> : <Item id={id} />));

function Screen() {
  const { name, params, isTop } = useActivity();
  return (
    <Activity mode={isTop ? 'visible' : 'hidden'}>
      <Content id={name === 'item' ? (params.id ?? '0') : name} />
    </Activity>
  );
}

const createApp = (names: string[]) =>
  stackflow({
    transitionDuration: 0,
    activities: Object.fromEntries(names.map((name) => [name, Screen])),
    initialActivity: () => names[0]!,
    plugins: [basicRendererPlugin()],
  });

const atOnce = { animate: false };

export const subject: Subject = {
  stack(otherScreens) {
    const { Stack, actions } = createApp(['item', 'list', ...otherScreens]);
    return {
      element: <Stack />,
      push: (id) => actions.push('item', { id }, atOnce),
      pushList: () => actions.push('list', {}, atOnce),
      pop: () => actions.pop(atOnce),
    };
  },

  // Stackflow has no tabs, so one screen replaces the other.
  tabs() {
    const { Stack, actions } = createApp(['a', 'b']);
    return { element: <Stack />, select: (tab) => actions.replace(tab, {}, atOnce) };
  },
};
