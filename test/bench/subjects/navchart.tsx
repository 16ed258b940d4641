// navchart with its default view.
import { NavigationView } from 'navchart/react';
import { subjectWith } from '../navchart-app.tsx';

export const subject = subjectWith((coordinator, screens) => (
  <NavigationView coordinator={coordinator} screens={screens} animate={false} />
));
