import type { ReactNode } from 'react';
import type { Tab } from './chrome.tsx';
import type { Route } from './social/routes.ts';

/**
 * A file in `subjects/`. It uses memory history and no animation, and shows the screens of `screens.tsx`
 * in the elements of `chrome.tsx`.
 * Adding the file is all that it takes to have it measured.
 */
export interface Subject {
  /** An app that starts at `<Item id="0">` and also declares the list, and an `<Item id={name}>` for each other name. */
  stack(otherScreens: string[]): StackApp;
  /** An app with the tabs `<Item id="a">`, which is selected at first, and `<Item id="b">`. */
  tabs(): TabsApp;
  /**
   * The social example's routes in tabs, each of which shows `<Item id={title}>`, starting at the URL. `definedIn` is the
   * time that has already gone into defining them.
   */
  social?(routes: Route[], url: string): Promise<{ definedIn: number; start(this: void): App }>;
  /**
   * An app that starts at `<Item id="0">` and a link, which preloads when it is hovered. The screen that it leads to
   * loads `fetchItem('next')` and shows that item.
   */
  loading?(): App;
  /** navchart only: the same app as `stack`, started with no view. A verb throws unless its request is done. */
  withoutView?(otherScreens: string[]): Pick<StackApp, 'push' | 'pop' | 'stop'>;
}

export interface App {
  element: ReactNode;
  stop?(): void;
}

export interface StackApp extends App {
  push(id: string): unknown;
  pushList(): unknown;
  pop(): unknown;
  /** navchart only: presents a flow whose screen is `<Item id="presented">`, and ends it. */
  flow?: { present(): unknown; finish(): unknown };
}

export interface TabsApp extends App {
  select(tab: Tab): unknown;
}
