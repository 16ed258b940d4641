// The coordinator under the floor's view, as React Navigation's core is. It shows what the default view adds.
import type { Entry, Stack } from 'navchart';
import { useTree } from 'navchart/react';
import { Activity, memo } from 'react';
import { subjectWith } from '../navchart-app.tsx';

const Screen = memo(({ entry, screens }: { entry: Entry; screens }) => {
  const Component = screens[entry.name];
  return <Component params={entry.params} />;
});

const Level = memo(({ entry, screens, shown }: { entry: Entry; screens; shown: boolean }) => (
  <Activity mode={shown ? 'visible' : 'hidden'}>
    <Screen entry={entry} screens={screens} />
  </Activity>
));

const levels = ({ entries }: Stack, screens, shown: boolean) =>
  entries.map((entry, index) =>
    entry.type === 'tabs' ? (
      entry.tabs.map(({ name, stack }) => levels(stack, screens, name === entry.selected))
    ) : (
      <Level key={entry.key} entry={entry} screens={screens} shown={shown && index === entries.length - 1} />
    ),
  );

const View = ({ coordinator, screens }) => levels(useTree(coordinator).stack, screens, true);

export const subject = subjectWith((coordinator, screens) => <View coordinator={coordinator} screens={screens} />);
