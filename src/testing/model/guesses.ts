import { isRecord } from '../../core/internal.ts';
import type { Samples } from './samples.ts';
import type { Reading } from '../../core/ports/model.ts';
import type { Offer } from './offers.ts';
import { invalidReasons, type Trace } from './trace.ts';

interface Made {
  readonly offer: Offer;
  readonly trace: Trace;
  readonly before: Reading;
  readonly after: Reading;
}

/** How deep in context to look for what a missing payload has left there. */
const DEEPEST = 4;

function countHoles(value: unknown, depth = DEEPEST): number {
  if (value === undefined || Number.isNaN(value)) return 1;
  const members: unknown[] = depth && (Array.isArray(value) || isRecord(value)) ? Object.values(value) : [];
  return members.reduce<number>((count, member) => count + countHoles(member, depth - 1), 0);
}

function leavesHoles({ before, after }: Made): boolean {
  return [...after.flows].some(([flow, { snapshot }]) => {
    const old = before.flows.get(flow)?.snapshot;
    return !!old && old.context !== snapshot.context && countHoles(snapshot.context) > countHoles(old.context);
  });
}

/** True when the chart needed a payload or an output that the model has no sample of. Notes the gap of an event. */
export function needsSample(samples: Samples, made: Made): boolean {
  const { trace, offer } = made;
  const { move } = offer;
  const hasFailed = trace.errors.length > 0 || invalidReasons(trace).length > 0;
  // The coordinator looks for `params` in any event that enters a screen, and says so if it needed them.
  const keys = [...trace.missing].filter(
    (key) => key !== 'params' || trace.errors.some((error) => /params/.test(String(error))),
  );
  if (!keys.length || move.type !== 'send') return keys.length > 0;
  // The type of `flows` asks for every payload that is required, so one that the chart does without is optional.
  if (samples.hasFlows && !hasFailed && !leavesHoles(made)) return false;
  samples.lackPayload(
    move.flow,
    move.event.type,
    keys.filter((key) => key !== '*'),
  );
  return true;
}
