// In every built-in part, text is the only child of its element. A page translator swaps text nodes for elements of
// its own, and React could then neither update one that had siblings, nor insert anything before it.
import type { ReactNode } from 'react';
import type { Components, FrameProps } from './parts/components.ts';
import { NavigationBar } from './parts/navigation-bar.tsx';
import { EmptyColumn, Failure, Loading, Progress } from './parts/placeholders.tsx';
import { QuestionForm } from './parts/question.tsx';
import { TabBar } from './parts/tab-bar.tsx';

const Frame = ({ children }: FrameProps): ReactNode => <div className="navchart-frame">{children}</div>;

export const defaultComponents: Required<Components> = {
  NavigationBar,
  TabBar,
  Sheet: Frame,
  Cover: Frame,
  Alert: Frame,
  Question: QuestionForm,
  Loading,
  Progress,
  Failure,
  EmptyColumn,
};
