// The least that keeping covered screens can cost: an array in a store, and memoised screens under <Activity>.
import { Activity, memo, useSyncExternalStore } from 'react';
import { Item, List } from '../screens.tsx';
import type { Subject } from '../subject.ts';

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

const Screen = memo(({ id }: { id: string }) => (id === 'list' ? <List /> : <Item id={id} />));

const Entry = memo(({ id, shown }: { id: string; shown: boolean }) => (
  <Activity mode={shown ? 'visible' : 'hidden'}>
    <Screen id={id} />
  </Activity>
));

export const subject: Subject = {
  stack() {
    const store = createStore(['0']);
    function Stack() {
      const ids = useSyncExternalStore(store.subscribe, store.get);
      return ids.map((id, index) => <Entry key={id} id={id} shown={index === ids.length - 1} />);
    }
    const push = (id: string) => store.set([...store.get(), id]);
    return { element: <Stack />, push, pushList: () => push('list'), pop: () => store.set(store.get().slice(0, -1)) };
  },

  tabs() {
    const store = createStore('a');
    function Tabs() {
      const selected = useSyncExternalStore(store.subscribe, store.get);
      return ['a', 'b'].map((id) => <Entry key={id} id={id} shown={id === selected} />);
    }
    return { element: <Tabs />, select: (tab) => store.set(tab) };
  },
};
