import type { AnyStateNode } from 'xstate';
import { contains } from '../../core/internal.ts';
import { MOVE } from '../../core/ports/inspector.ts';
import type { Arrow, Line } from '../chart/chart.ts';
import { transitionName } from '../chart/names.ts';
import type { LastStep } from './recorder.ts';

export function isLastLine({ transition }: Line, step: LastStep | undefined): boolean {
  return !!transition && !!step?.transitions.includes(transition);
}

const movedTo = (step: LastStep | undefined): AnyStateNode[] =>
  step?.transitions.flatMap(({ eventType, target = [] }) => (eventType === MOVE ? target : [])) ?? [];

/** True for a state that a request has just moved the flow to. */
export function isLastTarget(state: AnyStateNode | undefined, step: LastStep | undefined): boolean {
  return !!state && movedTo(step).includes(state);
}

/** A request's move is no transition of the chart, so its arrow is the verb's that joins the same states. */
export function isLastArrow({ from, to, isVerb, lines }: Arrow, step: LastStep | undefined): boolean {
  if (!isVerb) return lines.some((line) => isLastLine(line, step));
  return movedTo(step).some((target) => contains(to.state!, target)) && step!.before.includes(from.state!);
}

export function lastStepText({ transitions }: LastStep): string {
  const named = ({ key, parent }: AnyStateNode): string =>
    key === 'idle' && parent?.parent ? `${parent.key}.idle` : key;
  const texts = transitions.map((transition) => {
    const cause = transition.eventType === MOVE ? 'a request' : transitionName(transition, false);
    return transition.target?.length ? `${cause} → ${transition.target.map(named).join(' and ')}` : cause;
  });
  return texts.join(', then ');
}
