import type { ButtonHTMLAttributes, ComponentType, ReactNode } from 'react';
import type { Entry, Question } from '../../../core/index.ts';
import type { Labels } from './labels.ts';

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
    /** A count or a word, or true for a dot. Absent when there is none to show. */
    readonly badge?: string | number | true | undefined;
    /** Spread these on a button inside a `role="tablist"`. They carry the ARIA pattern, its keys and the click. */
    readonly props: ButtonHTMLAttributes<HTMLElement>;
  }[];
  readonly selected: string;
  /** True for tabs that are shown at the top of a screen. */
  readonly isAtTop?: boolean;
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
