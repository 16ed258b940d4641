import { createContext } from 'react';

/** Every word that the view shows or speaks by itself. */
export interface Labels {
  readonly back: string;
  readonly close: string;
  readonly loading: string;
  readonly failed: string;
  readonly retry: string;
  readonly nothingSelected: string;
  /** The title of `useLeaveGuard`'s question. */
  readonly discardChanges?: string;
  /** The button of that question that stays. */
  readonly keepEditing?: string;
  /** The button of that question that leaves. */
  readonly discard?: string;
  /** The name of the handle of a sheet that has several heights. */
  readonly sheetHeight?: string;
  /** What is spoken for a tab's badge that is only a dot. */
  readonly badge?: string;
}

export const defaultLabels: Required<Labels> = {
  back: 'Back',
  close: 'Close',
  loading: 'Loading',
  failed: 'This screen could not be shown.',
  retry: 'Try again',
  nothingSelected: 'Nothing selected',
  discardChanges: 'Discard changes?',
  keepEditing: 'Keep editing',
  discard: 'Discard',
  sheetHeight: 'Sheet height',
  badge: 'New',
};

/** The words of the screen that a hook is in, which a `ScreenView` may have been given by itself. */
export const LabelsContext = createContext<Partial<Labels> | undefined>(undefined);
