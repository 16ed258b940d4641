// The properties that the built package shortens, wherever src/ writes them unquoted. An app's minifier cannot, since it
// does not know that they are private. A name belongs here only if it is on no object of a user, of another library or
// of the browser, and in no text that is stored or served. The commonest come first, and get one letter.
const NAMES = `
  layout site owner sites rest child chain rule reading query segments links isKept intent schedule caller cursor unpushed
  diverts leftovers isStopped isInPlace manner pathScreens nextKey effects fixed latest adopt wait marks isLeaving receipt
  deliver isTravelling answers clearAbove updated records offset uses app lastKey isEnd startHeldServices isShown
  isNotFound markPushed settleFor arrival ownGuards scrollGoals flowOptions resumeFrom enterAncestors diversion setCollapsed
  isReplaced bars identify isInitial isJob prune isRisky onProblem flowEnding redirectedBy commit startEffects forgetFrom
  isSingle onComplete findGap isCollapsed redirects plan admitted memory begin announce sync claim hasClose isBeside isTop
  inherit cost isTaken isReload isFirst finishFlows waiting firstUrl locate travel phase pinned isSwiping isRoot
  inside words isCold startService doubts upTo onEnd onShorten learn failure hasBack describedBy isAsIs recalls choices
  folded piece dress gate forgetFailure keptBy holdServices isWord toHref fromHref review record promise
  own put attributes onScroll toolbar texts holds ready column safe list 
`;

const LETTERS = 'etnrisaolcduhpfmgvbwkjqzETNRISAOLCDUHPFMGVBWKJQZ'.split('');

/** None of these may be a property in its own right. Drags have an `x` and a `y`, and lists have `at`. */
const SHORT = ['', 'e', 't', 'r']
  .flatMap((end) => LETTERS.map((letter) => letter + end))
  .filter((name) => name !== 'at');

/** Each name, and what it becomes. */
export const SHORT_NAMES = Object.fromEntries(
  NAMES.trim()
    .split(/\s+/)
    .map((name, i) => [name, SHORT[i]]),
);
