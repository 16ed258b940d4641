// The default view. The targets are judged on this subject.
import { NavigationView } from 'navchart/react';
import 'navchart/style.css';
import { subjectWith } from '../navchart-app.tsx';

export const subject = subjectWith((coordinator, screens) => (
  <NavigationView coordinator={coordinator} screens={screens} animate={false} />
));
