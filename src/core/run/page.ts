/** What the view and the plugins tell each other of the page. The engine only holds it for them. */
export interface PageNotes {
  /** By each entry's key: how far it is scrolled, in pixels, or the fragment that it has yet to show. */
  readonly scrollGoals: Map<number | undefined, number | string>;
  /** Names the history entry that stands for what is shown, also across a reload. */
  historyEntry?: () => string;
  /** The browser is on its way to another history entry. A title that was set now would go to the one being left. */
  isTravelling?: boolean;
  /** The user has just agreed to lose what is unsaved, so the browser need not ask as well. */
  isLeaving?: boolean;
  /** Set by a view: starts to load a screen's lazy code. It returns nothing when there is none left to load. */
  loadCode?: ((screen: string) => PromiseLike<unknown> | undefined) | undefined;
  /** Set by a host that feeds `external` values, to bring them up to date before it lets a request run. */
  beforeRequest?: ((run: () => void) => void) | undefined;
}
