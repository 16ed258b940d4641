import type { Held, Load, Outcome, Step } from '../../core/index.ts';

const MAX_LENGTH = 200;
const MAX_STEPS = 5;

const shorten = (text: string): string => (text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text);

/** Data, a store's value and an invalid request's params can be anything at all. */
export function valueText(value: unknown): string {
  try {
    return shorten(JSON.stringify(value) ?? 'undefined');
  } catch {
    return '(not JSON)';
  }
}

/** Empty for no params. */
export function paramsText(params: unknown): string {
  const text = valueText(params);
  return text === '{}' || text === 'undefined' ? '' : text;
}

function stepText(step: Step): string {
  const { type, screen, url, count, path, params, tab, below } = { ...step } as Record<string, unknown>;
  const screens = Array.isArray(path)
    ? shorten(path.map((each: { screen?: string } | undefined) => each?.screen).join(' › '))
    : undefined;
  const stack = type === 'select' ? tab : typeof tab === 'string' ? `in ${tab}` : below && 'below';
  return [type, screen, url, count, screens, paramsText(params), stack]
    .filter((word) => (typeof word === 'string' && word) || typeof word === 'number')
    .map((word) => shorten(String(word)))
    .join(' ');
}

export function stepsText(steps: readonly Step[]): string {
  const more = steps.length > MAX_STEPS ? [`and ${steps.length - MAX_STEPS} more`] : [];
  return [...[steps].flat().slice(0, MAX_STEPS).map(stepText), ...more].join(', ');
}

export function outcomeText(outcome: Outcome): string {
  if (outcome.status === 'invalid') return `invalid: ${shorten(outcome.reason)}`;
  return 'guard' in outcome ? `${outcome.status} by ${outcome.guard}` : outcome.status;
}

export function heldText(held: Held): string {
  if (held.type === 'question') return `${held.guard} asks “${held.question.title}”`;
  if (held.type === 'load') return `${held.guard} is loading`;
  return held.type === 'check' ? `${held.guard} is checking` : `${held.guard} diverted it`;
}

/** The outcome whose colour each state of a load takes. */
export const LOAD_STATUS: Readonly<Record<Load['status'], string>> = {
  loading: 'held',
  reloading: 'held',
  loaded: 'done',
  notFound: 'refused',
  failed: 'refused',
};

export const loadState = ({ status }: Load): string => (status === 'notFound' ? 'not found' : status);

export function loadText(load: Load): string {
  const detail = 'error' in load ? shorten(String(load.error)) : 'data' in load && paramsText(load.data);
  return loadState(load) + (detail ? `: ${detail}` : '');
}
