import type { LiveStep } from '../../testing/index.ts';
import type { Finding, Turn } from './judge.ts';
import { modeOf, pageOf, stateOf } from './moves.ts';
import type { Sight } from './page/sight.ts';
import { isTroubled, untroubled } from './steps.ts';

/** A finding, and turns that lead to it. */
export interface Case {
  readonly finding: Finding;
  readonly turns: readonly Turn[];
}

export const stepsOf = ({ turns }: Case): LiveStep[] => turns.map(({ step }) => step);

/** Leaves out whatever came between two turns that began in the same state. */
function withoutLoops({ turns }: Case, keyOf: (sight: Sight) => string): LiveStep[] {
  const keys = turns.map(({ before }) => before && keyOf(before));
  const steps: LiveStep[] = [];
  for (let i = 0; i < turns.length; i++) steps.push(turns[(i = keys.lastIndexOf(keys[i]))]!.step);
  return steps;
}

/** The likely shortcuts. Each replay loads the page, so a good guess saves many. */
export function shortcutsOf(found: Case): LiveStep[][] {
  return [withoutLoops(found, modeOf), withoutLoops(found, stateOf)];
}

/** False when a replay would be wasted: the step's control is not there or, after a long cut, its page is another. */
function mayFollow(sight: Sight, { before, step }: Turn, cut: number): boolean {
  if (cut > 3 && pageOf(sight) !== pageOf(before!)) return false;
  if ('press' in step)
    return sight.controls.some(({ name }) => name.replace(/\d+/g, '') === step.press.replace(/\d+/g, ''));
  if ('fill' in step) return sight.fields.some(({ label }) => label in step.fill);
  return !('finish' in step) || sight.pending.includes(step.finish);
}

function* simplerThan(found: Case): Generator<LiveStep[]> {
  const steps = stepsOf(found);
  yield* shortcutsOf(found);
  for (const [at, { before, step, after }] of [...found.turns.entries()].slice(1).reverse())
    if ('open' in step) yield steps.slice(at);
    else if (before!.address !== after.address) yield [{ open: after.address }, ...steps.slice(at + 1)];
  // A step and the one that undoes it can only go together, so short runs are tried at every place.
  for (let size = steps.length - 2; size > 0; size = size > 8 ? Math.ceil(size / 2) : size - 1)
    for (let at = steps.length - 1 - size; at > 0; at -= size > 8 ? Math.ceil(size / 2) : 1)
      if (mayFollow(found.turns[at]!.before!, found.turns[at + size]!, size)) yield steps.toSpliced(at, size);
  for (const [at, step] of steps.entries()) if (isTroubled(step)) yield steps.with(at, untroubled(step));
}

/** Drops steps for as long as the finding stays. `replay` leaves out the steps that cannot be taken. */
export async function shrink(
  found: Case,
  replay: (steps: readonly LiveStep[]) => Promise<Case | undefined>,
  hasTime: () => boolean,
): Promise<Case & { readonly isShortest: boolean }> {
  const tried = new Set<string>();
  const isNew = (steps: readonly LiveStep[]): boolean => tried.size < tried.add(JSON.stringify(steps)).size;
  isNew(stepsOf(found));
  for (let best = found; ;) {
    let simpler: Case | undefined;
    for (const steps of simplerThan(best)) {
      if (!isNew(steps)) continue;
      if (!hasTime()) return { ...best, isShortest: false };
      if ((simpler = await replay(steps))) break;
    }
    if (!simpler) return { ...best, isShortest: true };
    isNew(stepsOf((best = simpler)));
  }
}
