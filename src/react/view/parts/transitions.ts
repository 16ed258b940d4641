import type { NavigationEvent, Presentation, Stack, Tree } from '../../../core/index.ts';

/** What a screen or a presentation is doing. `push-out` is being covered, and `pop-in` is being uncovered. */
export type Motion = 'push-in' | 'push-out' | 'pop-in' | 'pop-out' | 'present' | 'dismiss';

/** Animates one element of a navigation. What leaves is removed when the animations end. */
export type Transition = (element: HTMLElement, motion: Motion) => Animation | undefined;

/** The transitions that an app need not write. `drag` goes on from where a finger let go. */
export const BUILT_IN_TRANSITIONS = ['default', 'fade', 'rise', 'none', 'view', 'drag'] as const;

/** The app's transitions by name. Each is a function, or the name of a built-in one. */
export type Transitions = Readonly<Record<string, Transition | (typeof BUILT_IN_TRANSITIONS)[number]>>;

/** The options of the request that a drag ends as. */
export const DRAGGED = { source: 'gesture', transition: 'drag' } as const;

type Moved = Pick<Presentation, 'appearance'> | undefined;

/** The entry that has been pushed on a stack, or popped from it. */
function movedEntry(before: Stack, now: Stack): Moved {
  const [from, to] = [before.entries.at(-1), now.entries.at(-1)];
  if (from?.key !== to?.key) return before.entries.some(({ key }) => key === to?.key) ? from : to;
  if (from?.type !== 'tabs' || to?.type !== 'tabs' || from.selected !== to.selected) return undefined;
  const index = to.tabs.findIndex(({ name }) => name === to.selected);
  return movedEntry(from.tabs[index]!.stack, to.tabs[index]!.stack);
}

/** What has come or gone in front. Its row names the transition both ways, which is how Back reverses it. */
function movedPart(before: Tree, now: Tree): Moved {
  const [from, to] = [before.presentations.at(-1), now.presentations.at(-1)];
  if (from?.key === to?.key) return movedEntry((from ?? before).stack, (to ?? now).stack);
  return !to || before.presentations.some(({ key }) => key === to.key) ? from : to;
}

/** How a navigation moves: by a function of the app's, or by the built-in transition with this name. */
export function chooseTransition(
  navigation: NavigationEvent,
  before: Tree,
  now: Tree,
  transitions: Transitions = {},
): Transitions[string] {
  const name = navigation.transition ?? movedPart(before, now)?.appearance?.transition ?? 'default';
  if (Object.hasOwn(transitions, name) && transitions[name]) return transitions[name];
  const builtIn = BUILT_IN_TRANSITIONS.find((each) => each === name && each !== 'default');
  return builtIn ?? transitions.default ?? 'default';
}
