/** A share of the window's height, above 0 and up to 1; a CSS length such as `'120px'`; or what the content needs. */
export type SheetHeight = number | 'content' | `${number}${'px' | 'rem' | 'em'}`;

/** How a screen, a set of tabs or a presentation looks. It changes nothing about what can be navigated to. */
export interface Appearance {
  /** False hides the screen's navigation bar. `'large'` gives it a large title, which scrolls away with the content. */
  readonly bar?: boolean | 'large';
  /** On a screen, false hides the tab bar while that screen is on top. On a set of tabs, `'top'` puts the bar above them. */
  readonly tabBar?: boolean | 'top';
  /** The content is a flex column of just the screen's height, with no padding, for a scroller and a footer of its own. */
  readonly fill?: boolean;
  /**
   * How it comes, and in reverse how it goes: `'fade'`, `'rise'`, `'none'`, `'view'` for React's `<ViewTransition>`, or
   * a name in the view's `transitions`. A request's own `transition` comes first.
   */
  readonly transition?: string;
  /** A sheet's height, or the heights that it rests at (its snap points, or detents), lowest first: `[0.25, 0.5, 1]`. */
  readonly height?: SheetHeight | readonly SheetHeight[];
  /** Which of its heights a sheet opens at. The lowest by default. */
  readonly initialHeight?: SheetHeight;
  /** Up to this one of its heights, a sheet has no backdrop and leaves the page usable, as over a map. */
  readonly modalAbove?: SheetHeight;
  /**
   * The edge that a presentation comes from; `'start'` is the left in English. A sheet is then a drawer. A cover is a
   * side panel in a wide window, and a full screen on a phone.
   */
  readonly side?: 'start' | 'end';
}

type Rule = readonly [wanted: string, accepts: (value: unknown) => boolean];

function oneOf(...values: readonly unknown[]): Rule {
  return [values.map((value) => JSON.stringify(value)).join(' or '), (value) => values.includes(value)];
}

function isHeight(value: unknown): boolean {
  if (typeof value === 'number') return value > 0 && value <= 1;
  return typeof value === 'string' && /^(content|\d*\.?\d+(px|r?em))$/.test(value);
}

const HEIGHT = 'a number above 0 and up to 1, a length such as "120px", or "content"';

const RULES: { readonly [Key in keyof Appearance]-?: Rule } = {
  bar: oneOf(true, false, 'large'),
  tabBar: oneOf(true, false, 'top'),
  fill: oneOf(true, false),
  transition: ["a transition's name", (value) => typeof value === 'string'],
  height: [`${HEIGHT}, or a list of those`, (value) => [value].flat().length > 0 && [value].flat().every(isHeight)],
  initialHeight: [HEIGHT, isHeight],
  modalAbove: [HEIGHT, isHeight],
  side: oneOf('start', 'end'),
};

export const APPEARANCE_KEYS = /* @__PURE__ */ Object.keys(RULES) as readonly (keyof Appearance)[];

/** What is wrong with a row's appearance, if anything, as words that follow the row's name. */
export function checkAppearance(
  options: Appearance & { readonly present?: string; readonly tabs?: unknown },
): string | undefined {
  for (const key of APPEARANCE_KEYS) {
    const [wanted, accepts] = RULES[key];
    if (options[key] !== undefined && !accepts(options[key]))
      return `has \`${key}: ${JSON.stringify(options[key])}\`. Give ${wanted}.`;
  }
  const { present, side, tabBar, tabs } = options;
  const heights = [options.height ?? []].flat();
  if (tabBar === 'top' && !tabs) return 'has `tabBar: "top"` and no `tabs`. Put it on the row of the tabs.';
  if (tabBar === false && tabs) return 'has `tabs` and `tabBar: false`. Put that on the screens that hide the bar.';
  if (side && present !== 'sheet' && present !== 'cover')
    return 'has a `side`. Give it `present: "sheet"` for a drawer, or `present: "cover"` for a side panel.';
  if (heights.length && (present !== 'sheet' || side))
    return 'has a `height`, which is for a row with `present: "sheet"` and no `side`.';
  const shares = heights.filter((height) => typeof height === 'number');
  if (shares.some((share, index) => share <= (shares[index - 1] ?? 0)))
    return 'has its heights out of order. List them lowest first, and name the one to open at in `initialHeight`.';
  const stray = (['initialHeight', 'modalAbove'] as const).find(
    (key) => options[key] && !heights.includes(options[key]),
  );
  return stray && `has \`${stray}: ${JSON.stringify(options[stray])}\`, which is not in its \`height\`. Add it there.`;
}
