// A `setParams` is an edit of the screen that the user is on, and no wish to go elsewhere. So it does not supersede a
// request that waits, and of two such edits the later supersedes the earlier only if it changes all the same params.
import type { Intent } from '../decide/intent.ts';
import { positionOf, sketch, type Scene } from '../decide/plan.ts';
import type { Params } from '../params.ts';
import { entryAt, findKey, frontStack, topOf, type Layout } from '../plan/layout.ts';
import type { Request, Waiting } from './waiting.ts';

export function isParamChange({ kind, steps = [] }: Intent): boolean {
  return kind === 'call' && steps.length > 0 && steps.every(({ type }) => type === 'setParams');
}

/** The key of the entry that a call acts as. */
export function callerOf({ key }: Intent, layout: Layout): number | undefined {
  const top = topOf(layout, frontStack(layout));
  return key ?? (top && entryAt(layout, top).key);
}

function keysOf({ intent }: Request): string[] {
  return intent.steps!.flatMap((step) => Object.keys((step as { params: Params }).params));
}

export function overrides(later: Request, earlier: Request): boolean {
  if (!isParamChange(earlier.intent) || later.entry !== earlier.entry) return false;
  return keysOf(earlier).every((key) => keysOf(later).includes(key));
}

/** The params that an entry will have if the changes that wait all pass. Nothing when none waits. */
export function pendingParams(scene: Scene, { wait, queued = [] }: Waiting, key: number): Params | undefined {
  const steps = [...(wait ? [wait.request] : []), ...queued]
    .filter(({ entry, intent }) => entry === key && isParamChange(intent))
    .flatMap(({ intent }) => intent.steps!);
  const from = steps.length > 0 && positionOf(scene, key);
  if (!from) return undefined;
  try {
    const layout = steps.reduce((before, step) => sketch(scene, step, from, before).layout, scene.layout);
    return entryAt(layout, findKey(layout, key)!).params;
  } catch {
    // Changes that are valid one by one need not be so together. The request will say so.
    return undefined;
  }
}
