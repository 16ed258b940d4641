// The basic renderer leaves hiding covered screens to a UI plugin. <Activity> takes that plugin's place.
import { basicRendererPlugin } from '@stackflow/plugin-renderer-basic';
import { stackflow, useActivity } from '@stackflow/react';
import { Activity, memo, type ComponentType } from 'react';
import { Page, Root, Stack as Levels, TABS, Tabs } from '../chrome.tsx';
import type { Subject } from '../subject.ts';

const Content = memo(Page);
const atOnce = { animate: false };

const createApp = (names: readonly string[], Screen: ComponentType) =>
  stackflow({
    transitionDuration: 0,
    activities: Object.fromEntries(names.map((name) => [name, Screen])),
    initialActivity: () => names[0]!,
    plugins: [basicRendererPlugin()],
  });

export const subject: Subject = {
  stack(otherScreens) {
    const { Stack, actions } = createApp(['item', 'list', ...otherScreens], Screen);
    const pop = () => actions.pop(atOnce);
    function Screen() {
      const { name, params, isTop } = useActivity();
      return (
        <Activity mode={isTop ? 'visible' : 'hidden'}>
          <Content id={name === 'item' ? (params.id ?? '0') : name} onBack={pop} />
        </Activity>
      );
    }
    return {
      element: (
        <Root>
          <Stack />
        </Root>
      ),
      push: (id) => actions.push('item', { id }, atOnce),
      pushList: () => actions.push('list', {}, atOnce),
      pop,
    };
  },

  // Stackflow has no tabs, so one screen replaces the other, and each has the tab bar.
  tabs() {
    const { Stack, actions } = createApp(TABS, Screen);
    const select = (tab: string) => actions.replace(tab, {}, atOnce);
    function Screen() {
      const { name, isTop } = useActivity();
      return (
        <Activity mode={isTop ? 'visible' : 'hidden'}>
          <Tabs tabs={TABS} selected={name} onSelect={select}>
            {(tab) =>
              tab === name && (
                <Levels>
                  <Content id={tab} />
                </Levels>
              )
            }
          </Tabs>
        </Activity>
      );
    }
    return {
      element: (
        <Root>
          <Stack />
        </Root>
      ),
      select,
    };
  },
};
