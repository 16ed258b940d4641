// The least that keeping covered screens can cost: an array in a store, and memoised screens under <Activity>.
import { Activity, memo, useSyncExternalStore } from 'react';
import { TABS, type Page, type Root, type Stack, type Tabs } from './chrome.tsx';
import type { Subject } from './subject.ts';

function createStore<State>(state: State) {
  const listeners = new Set<() => void>();
  return {
    get: () => state,
    set(next: State) {
      state = next;
      for (const listener of listeners) listener();
    },
    subscribe: (listener: () => void) => {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

interface Chrome {
  Root: typeof Root;
  Stack: typeof Stack;
  Page: typeof Page;
  Tabs: typeof Tabs;
}

/** The floor, with these components around its screens. */
export function floorWith({ Root, Stack, Page, Tabs }: Chrome): Subject {
  const Screen = memo(Page);
  const Entry = memo(({ id, shown, onBack }: { id: string; shown: boolean; onBack?: () => void }) => (
    <Activity mode={shown ? 'visible' : 'hidden'}>
      <Screen id={id} onBack={onBack} />
    </Activity>
  ));

  return {
    stack() {
      const store = createStore(['0']);
      const push = (id: string) => store.set([...store.get(), id]);
      const pop = () => store.set(store.get().slice(0, -1));
      function Entries() {
        const ids = useSyncExternalStore(store.subscribe, store.get);
        return ids.map((id, index) => <Entry key={id} id={id} shown={index === ids.length - 1} onBack={pop} />);
      }
      return {
        element: (
          <Root>
            <Entries />
          </Root>
        ),
        push,
        pushList: () => push('list'),
        pop,
      };
    },

    tabs() {
      const store = createStore('a');
      const select = (tab: string) => store.set(tab);
      function Panels() {
        const selected = useSyncExternalStore(store.subscribe, store.get);
        return (
          <Tabs tabs={TABS} selected={selected} onSelect={select}>
            {(tab) => (
              <Stack>
                <Entry id={tab} shown={tab === selected} />
              </Stack>
            )}
          </Tabs>
        );
      }
      return {
        element: (
          <Root>
            <Panels />
          </Root>
        ),
        select,
      };
    },
  };
}
