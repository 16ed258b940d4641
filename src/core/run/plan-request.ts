import type { Site } from '../flow/sites.ts';
import { readAddress } from '../links/address.ts';
import { formatUrl } from '../links/format.ts';
import { openAddress } from '../links/open.ts';
import { Invalid } from '../params.ts';
import { Draft } from '../plan/draft.ts';
import {
  countEntries,
  findKey,
  frontStack,
  nestedStacks,
  presentationsOf,
  rootOf,
  screensOf,
  topOf,
  type Cursor,
  type Layout,
} from '../plan/layout.ts';
import { applyPlace, type Place } from '../plan/place.ts';
import { applyVerb, positionFor, positionOn, type Position } from '../plan/verbs.ts';
import type { Outcome, RequestOptions, Step } from '../request.ts';
import type { Engine } from './engine.ts';

/** What a request asks for, and who asks. */
export interface Wish extends RequestOptions {
  readonly steps?: readonly Step[];
  /** A place to go to before any steps. */
  readonly place?: Place;
  /** The key of the calling entry. */
  readonly key?: number | undefined;
  /** The calling flow, for `navigate`. */
  readonly flow?: Site | undefined;
  /** The page is loading: nothing is asked, and a guard that refuses shortens its stack. */
  readonly isCold?: boolean;
  /** With `isCold`: nobody is asking for this place now, so no guard diverts or redirects. */
  readonly isRestoring?: boolean;
  /** An enter guard that refuses shortens the stack, so that it cannot bar the way back through history. */
  readonly shortens?: boolean;
  /** Its place came from a link, which was diverted. */
  readonly isLink?: boolean;
  /** A link that only confirms where the app is must not close screens that have no URL. */
  readonly isLenient?: boolean;
  readonly onProblem?: (error: unknown) => void;
  /** With `isRestoring`: given what would have been on show, when a guard that can divert takes some of it away. */
  readonly onWithheld?: (place: Place) => void;
  /** Called once: when it is diverted, or else when it ends. */
  readonly onEnd?: (outcome: Outcome) => void;
}

/** True when the entry is one of the columns that a split shows side by side. */
function isColumn(engine: Engine, layout: Layout, { site, index }: Cursor): boolean {
  const screens = screensOf(layout, site.stack);
  const first = screens.find(({ options }) => options.split);
  if (!first || first.order > site.order || engine.collapsed.has(layout.get(site.stack)!.key)) return false;
  const between = screens.filter(({ order }) => order >= first.order && order < site.order);
  return countEntries(layout, between) + index + 1 < first.options.split! - 1;
}

/** Where the entry with this key acts from, or nothing if it is covered or gone. */
export function positionOf(engine: Engine, key: number): Position | undefined {
  const { layout } = engine.reading;
  const cursor = findKey(layout, key);
  const stacks = nestedStacks(layout, presentationsOf(layout).at(-1) ?? rootOf(layout));
  if (!cursor || !stacks.includes(cursor.site.stack)) return undefined;
  const stack = stacks.at(-1)!;
  const top = topOf(layout, stack);
  // The handle of a tab bar, or of a presentation's frame, acts on whatever is in front inside it.
  if (cursor.site.kind !== 'screen') return { stack, caller: top };
  const isTop = cursor.site === top?.site && cursor.index === top.index;
  return isTop || (cursor.site.stack === stack && isColumn(engine, layout, cursor))
    ? { stack, caller: cursor }
    : undefined;
}

/** Works out what a wish would do, with no guards and no effects. Throws `Invalid` when it makes no sense. */
export function planWish(
  engine: Engine,
  wish: Wish,
  from?: Position,
  nextKey = engine.nextKey,
  layout = engine.reading.layout,
): Draft {
  const { app, links } = engine;
  const draft = new Draft(layout, nextKey);
  if (wish.place) applyPlace(draft, wish.place, wish.onProblem ?? (() => {}));
  for (const step of wish.steps ?? []) {
    if (step.type === 'open') {
      const address = readAddress(step.url, links, () => engine.url());
      const before = new Map(draft.layout);
      openAddress(draft, app, address);
      if (wish.isLenient && formatUrl(draft.layout) === formatUrl(before)) draft.layout = before;
    } else {
      const { flow } = wish;
      const own =
        from ?? positionOn(draft, flow?.parent && draft.layout.has(flow) ? flow.stack : frontStack(draft.layout));
      const choice = step.below || (step.tab !== undefined && step.type !== 'select') ? step : wish;
      applyVerb(draft, app, step, positionFor(draft, choice, own));
    }
    from = undefined;
  }
  const gap = draft.findGap();
  if (gap) throw new Invalid(`"${gap.name}" cannot be removed: the chart has no resting state beside it.`);
  return draft;
}

/** Where a step would lead. It is never carried out, so it numbers its entries without using up the coordinator's keys. */
export function layoutAfter(engine: Engine, step: Step, from?: Position, layout?: Layout): Layout {
  let { lastKey } = engine;
  return planWish(engine, { steps: [step] }, from, () => ++lastKey, layout).layout;
}

/**
 * Returns the function that gives the URL of a step, were the entry with this key on top. A screen that is animating
 * out still renders its links, so once the entry is gone they are worked out from the last layout that held it.
 */
export function urlBuilder(engine: Engine, key: number | undefined): (step: Step) => string {
  let held: Layout | undefined;
  return (step) => {
    const current = engine.reading.layout;
    if (key !== undefined && findKey(current, key)) held = current;
    const caller = held && findKey(held, key!);
    const from = caller?.site.kind === 'screen' ? { stack: caller.site.stack, caller } : undefined;
    return formatUrl(layoutAfter(engine, step, from, held), engine.base);
  };
}
