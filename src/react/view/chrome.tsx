import { useContext, type ButtonHTMLAttributes, type ComponentType, type ReactNode } from 'react';
import type { Entry, Question } from '../../core/index.ts';
import { SettingsContext } from './settings.ts';
import { ToolbarSlot } from './toolbar.tsx';

/** Every word that the view shows by itself. */
export interface Labels {
  readonly back: string;
  readonly close: string;
  readonly loading: string;
  readonly failed: string;
  readonly retry: string;
  readonly nothingSelected: string;
}

export interface NavigationBarProps {
  readonly entry: Entry;
  readonly labels: Labels;
  /** Absent when the screen has no Back. */
  readonly onBack: (() => void) | undefined;
  /** Absent outside a sheet or cover. */
  readonly onClose: (() => void) | undefined;
}

export interface TabBarProps {
  readonly tabs: readonly {
    readonly name: string;
    readonly title: string;
    readonly icon: ReactNode;
    /** Spread these on a button inside a `role="tablist"`. They carry the ARIA pattern, its keys and the click. */
    readonly props: ButtonHTMLAttributes<HTMLElement>;
  }[];
  readonly selected: string;
}

/** The inside of a presentation's `<dialog>`. */
export interface FrameProps {
  readonly children: ReactNode;
  /** Asks to close it, through the guards. */
  readonly onClose: () => void;
}

export interface QuestionProps {
  readonly question: Question;
  /** True leaves, false stays. */
  readonly onAnswer: (leave: boolean) => void;
  /** Give the message this id, and it describes the dialog. */
  readonly messageId: string;
}

export interface FailureProps {
  readonly error: unknown;
  readonly labels: Labels;
  readonly onRetry: () => void;
}

export interface PlaceholderProps {
  readonly labels: Labels;
}

/** The parts of the view that an app can replace. */
export interface Components {
  readonly NavigationBar: ComponentType<NavigationBarProps>;
  readonly TabBar: ComponentType<TabBarProps>;
  readonly Sheet: ComponentType<FrameProps>;
  readonly Cover: ComponentType<FrameProps>;
  readonly Alert: ComponentType<FrameProps>;
  /** A held question, inside `Alert`. */
  readonly Question: ComponentType<QuestionProps>;
  /** In place of a screen that is loading or suspended. */
  readonly Loading: ComponentType<PlaceholderProps>;
  /** In place of a screen that threw or could not be loaded. */
  readonly Failure: ComponentType<FailureProps>;
  /** Shown while a request waits for a `check` or for data. */
  readonly Progress?: ComponentType<PlaceholderProps>;
  /** In the columns of a split that have no entry. */
  readonly EmptyColumn: ComponentType<PlaceholderProps>;
}

export const defaultLabels: Labels = {
  back: 'Back',
  close: 'Close',
  loading: 'Loading',
  failed: 'This screen could not be shown.',
  retry: 'Try again',
  nothingSelected: 'Nothing selected',
};

function NavigationBar({ entry, labels, onBack, onClose }: NavigationBarProps): ReactNode {
  const Heading = `h${useContext(SettingsContext).headingLevel}` as const;
  return (
    <div className="navchart-bar">
      {onBack && (
        <button type="button" className="navchart-back" onClick={onBack}>
          {labels.back}
        </button>
      )}
      {entry.title && <Heading tabIndex={-1}>{entry.title}</Heading>}
      <ToolbarSlot />
      {onClose && <button type="button" className="navchart-close" aria-label={labels.close} onClick={onClose} />}
    </div>
  );
}

function TabBar({ tabs }: TabBarProps): ReactNode {
  return (
    <div className="navchart-tab-bar" role="tablist">
      {tabs.map(({ name, title, icon, props }) => (
        <button key={name} {...props}>
          {icon && <span aria-hidden>{icon}</span>}
          {title}
        </button>
      ))}
    </div>
  );
}

function Frame({ children }: FrameProps): ReactNode {
  return <div className="navchart-frame">{children}</div>;
}

function QuestionForm({ question, onAnswer, messageId }: QuestionProps): ReactNode {
  return (
    <div className="navchart-question">
      <h2>{question.title}</h2>
      <p id={messageId}>{question.message}</p>
      <button type="button" onClick={() => onAnswer(false)}>
        {question.stay}
      </button>
      <button type="button" onClick={() => onAnswer(true)}>
        {question.leave}
      </button>
    </div>
  );
}

function Loading({ labels }: PlaceholderProps): ReactNode {
  return <div className="navchart-loading" role="status" aria-label={labels.loading} />;
}

function Failure({ labels, onRetry }: FailureProps): ReactNode {
  return (
    <div className="navchart-failure">
      <p role="alert">{labels.failed}</p>
      <button type="button" onClick={onRetry}>
        {labels.retry}
      </button>
    </div>
  );
}

export const defaultComponents: Components = {
  NavigationBar,
  TabBar,
  Sheet: Frame,
  Cover: Frame,
  Alert: Frame,
  Question: QuestionForm,
  Loading,
  Failure,
  Progress: ({ labels }) => <div className="navchart-progress" role="progressbar" aria-label={labels.loading} />,
  EmptyColumn: ({ labels }) => labels.nothingSelected,
};
