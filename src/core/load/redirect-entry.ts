import { sketch } from '../decide/plan.ts';
import type { Outcome, Step } from '../request.ts';
import type { Engine } from '../run/engine.ts';

/** Takes the entry with this key away and goes where its load has redirected, so that Back does not return to it. */
export function redirectEntry(engine: Engine, key: number, step: Step, onEnd: (outcome: Outcome) => void): void {
  const steps: Step[] = [{ ...step, history: 'replace' } as Step];
  try {
    sketch(engine, { type: 'back' });
    steps.unshift({ type: 'back' });
  } catch {
    // It is the root of its stack.
  }
  engine.request({ kind: 'call', steps, key, source: 'guard', animate: false }, onEnd);
}
