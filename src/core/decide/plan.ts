import { Invalid } from '../params.ts';
import type { Appearance } from '../flow/appearance.ts';
import type { App, Site } from '../flow/sites.ts';
import { lacksFirstParams } from '../flow/slots.ts';
import { readAddress, type Links } from '../links/address.ts';
import { formatUrl } from '../links/format.ts';
import { openAddress } from '../links/open.ts';
import { Draft } from '../plan/draft.ts';
import {
  findKey,
  frontStack,
  isColumn,
  nestedStacks,
  presentationsOf,
  rootOf,
  siteAt,
  topOf,
  type Cursor,
  type Layout,
} from '../plan/layout.ts';
import { applyPlace } from '../plan/place.ts';
import { applyVerb, positionFor, positionOn, type Position } from '../plan/verbs.ts';
import type { Step } from '../request.ts';
import { isCold, guardModeOf, type Intent } from './intent.ts';

/** What planning reads of a running app. */
export interface Scene {
  readonly app: App;
  readonly links: Links;
  /** The base path, as URLs begin with it. */
  readonly base: string;
  readonly layout: Layout;
  /** The highest key that an entry has had. */
  readonly lastKey: number;
  /** True when the view shows the split stack with this key as one column. */
  isCollapsed(key: number): boolean;
  url(): string;
}

function isScreen({ site, index }: Cursor): boolean {
  return site.kind === 'screen' || index >= 0;
}

/** The layers that can be used: the top one, and those under sheets that leave the page usable. */
function usableLayers(layout: Layout): Site[] {
  const layers = [rootOf(layout), ...presentationsOf(layout)];
  return layers.slice(layers.findLastIndex(({ options }) => !(options as Appearance).modalAbove));
}

/** Where the entry with this key acts from, or nothing if it is covered or gone. */
export function positionOf(scene: Scene, key: number): Position | undefined {
  const { layout } = scene;
  const cursor = findKey(layout, key);
  const stacks =
    cursor &&
    usableLayers(layout)
      .map((layer) => nestedStacks(layout, layer))
      .find((each) => each.includes(cursor.site.stack));
  if (!stacks) return undefined;
  const stack = stacks.at(-1)!;
  const top = topOf(layout, stack);
  // The handle of a tab bar, or of a presentation's frame, acts on whatever is in front inside it.
  if (!isScreen(cursor)) return { stack, caller: top };
  if (siteAt(layout, cursor).options.layout) return { stack, caller: top, layout: cursor };
  const isTop = cursor.site === top?.site && cursor.index === top.index;
  const isBeside = (): boolean =>
    cursor.site.stack === stack && isColumn(layout, cursor) && !scene.isCollapsed(layout.get(stack)!.key);
  return isTop || isBeside() ? { stack, caller: cursor } : undefined;
}

/** Works out what a request would do, with no guards and no effects. Throws `Invalid` when it makes no sense. */
export function plan(scene: Scene, intent: Intent, draft: Draft, from?: Position): Draft {
  const { app, links } = scene;
  const { kind, place, steps = [], flow, isReload } = intent;
  draft.isCold = isCold(guardModeOf(intent)) && !isReload;
  draft.isInPlace = intent.isInPlace;
  if (kind === 'leave') {
    draft.layout.clear();
    return draft;
  }
  if (place) applyPlace(draft, place, intent);
  for (const step of steps) {
    if (step.type === 'open') {
      // An entry's own URL adds nothing to its place, even if another screen could have that URL too.
      if ((place ?? isReload) && step.url === formatUrl(draft.layout, scene.base)) {
        draft.urlExtras = '';
        continue;
      }
      const address = readAddress(step.url, links, () => scene.url(), !!place);
      const before = new Map(draft.layout);
      const { length } = draft.updated;
      openAddress(draft, app, address);
      draft.tidy();
      // The URL of the page or of a history entry only confirms where the app is, and must not close screens that have none.
      if (kind !== 'call' && formatUrl(draft.layout) === formatUrl(before)) {
        draft.layout = before;
        draft.updated.length = length;
      }
    } else {
      const own =
        from ?? positionOn(draft, flow?.parent && draft.layout.has(flow) ? flow.stack : frontStack(draft.layout));
      const choice = step.below || (step.tab !== undefined && step.type !== 'select') ? step : intent;
      applyVerb(draft, step, positionFor(draft, choice, own));
      draft.tidy();
    }
    from = undefined;
  }
  const unstartable = kind === 'call' && draft.findUnstartable();
  if (unstartable) throw lacksFirstParams(unstartable);
  const gap = draft.findGap();
  if (gap) throw new Invalid(`"${gap.name}" cannot be removed: the chart has no resting state beside it.`);
  return draft;
}

/** What a step would do. It is never carried out, so it numbers its entries without using up the coordinator's keys. */
export function sketch(scene: Scene, step: Step, from?: Position, layout = scene.layout): Draft {
  let { lastKey } = scene;
  return plan(scene, { kind: 'call', steps: [step] }, new Draft(layout, () => ++lastKey), from);
}

export function leadsSomewhere(scene: Scene, step: Step): boolean {
  try {
    sketch(scene, step);
    return true;
  } catch {
    return false;
  }
}

/**
 * Returns the function that gives the URL of a step, were the entry with this key on top. A screen that is animating
 * out still renders its links, so once the entry is gone they are worked out from the last layout that held it.
 */
export function urlBuilder(scene: Scene, key: number | undefined): (step: Step) => string {
  let held: Layout | undefined;
  return (step) => {
    const current = scene.layout;
    if (key !== undefined && findKey(current, key)) held = current;
    const caller = held && findKey(held, key!);
    let from: Position | undefined = caller && isScreen(caller) ? { stack: caller.site.stack, caller } : undefined;
    if (from && siteAt(held!, caller!).options.layout)
      from = { ...from, caller: topOf(held!, from.stack), layout: caller! };
    return formatUrl(sketch(scene, step, from, held).layout, scene.base);
  };
}
