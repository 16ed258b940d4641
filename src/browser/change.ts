import type { NavigationEvent } from '../core/index.ts';
import { countEntries, sharedLength, type Layout, type Params, type Site } from '../core/internal.ts';

/** What the user sees of a layout. */
export interface View {
  readonly url: string;
  readonly signature: string;
  readonly layout: Layout;
  /** Bottom first. */
  readonly sites: readonly Site[];
  readonly depth: number;
}

/**
 * What a navigation means to history. `keep` is how deep the part is that it left alone: the entries that show more
 * than that are of screens which it took away.
 */
export type Change =
  | { readonly type: 'push'; readonly isPush: boolean }
  | { readonly type: 'pop' | 'replace'; readonly keep: number; readonly isSingle?: boolean };

/** The screens stay, and so does their entry. */
export const IN_PLACE: Change = { type: 'replace', keep: Infinity };

const PUSH: Change = { type: 'push', isPush: true };

const spell = (name: string, params: Params): string => name + JSON.stringify(params);

/** It leaves out the middle of a path, to stay short. A false match costs one history entry, never a wrong screen. */
export function signatureOf(layout: Layout, sites: readonly Site[]): string {
  let signature = '';
  for (const site of sites) {
    const { params, path } = layout.get(site)!;
    const top = path?.at(-1);
    signature += `${spell(site.name, params)}${top ? `${path!.length}${spell(top.name, top.params)}` : ''};`;
  }
  return signature;
}

function sharedDepth(before: View, after: View): number {
  let depth = 0;
  for (let i = 0; i < before.sites.length; i++) {
    const site = before.sites[i]!;
    const old = before.layout.get(site)!;
    const now = after.layout.get(site);
    if (after.sites[i] !== site || old.key !== now!.key) break;
    const shared = sharedLength(old.path, now!.path);
    depth += 1 + shared;
    if (shared < Math.max(old.path?.length ?? 0, now!.path?.length ?? 0)) break;
  }
  return depth;
}

export function looksSame(a: Partial<Pick<View, 'url' | 'signature'>> | undefined, b: typeof a): boolean {
  return a?.url === b?.url && a?.signature === b?.signature;
}

const VISITS = new Set(['push', 'go', 'open', 'present', 'select', 'setPath']);

export function changeBetween(before: View, after: View, cause: NavigationEvent | undefined): Change {
  const keep = sharedDepth(before, after);
  const asked = (cause?.steps as readonly { history?: string }[] | undefined)?.findLast(
    (step) => step.history,
  )?.history;
  if (keep === before.depth && keep === after.depth) {
    // A link to another query or fragment of the same screens adds an entry, as an anchor does.
    const isLink = cause?.steps[0]?.type === 'open';
    return (asked ? asked === 'push' : isLink) && !looksSame(before, after) ? PUSH : IN_PLACE;
  }
  if (keep === after.depth) return { type: 'pop', keep };
  if (asked === 'replace') return { type: 'replace', keep, isSingle: true };
  if (keep === before.depth) return PUSH;

  const isGone = (site: Site): boolean => after.layout.get(site)?.key !== before.layout.get(site)!.key;
  const closed = before.sites.findIndex((site) => site.options.present && isGone(site));
  if (closed >= 0) return { type: 'replace', keep: countEntries(before.layout, before.sites.slice(0, closed)) };
  // Only what lies under a presentation has changed.
  if (
    before.sites.some((site) => site.options.present) &&
    before.sites.at(-1) === after.sites.at(-1) &&
    cause?.from?.key === cause?.to?.key
  ) {
    return IN_PLACE;
  }
  const hasLeftTab = before.sites.some((site) => site.kind === 'tab' && !isGone(site) && !after.sites.includes(site));
  const isVisit = hasLeftTab || (!!cause?.steps.length && cause.steps.every(({ type }) => VISITS.has(type)));
  return isVisit ? { type: 'push', isPush: false } : { type: 'replace', keep };
}
