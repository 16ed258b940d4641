// What can be done in one state, and how alike two states or two moves are.
import type { LiveOptions, LiveStep } from '../../testing/index.ts';
import { valuesFor } from './field-values.ts';
import type { Control, Sight } from './page/sight.ts';
import { pressOf } from './run.ts';

/** One or a few steps that are chosen together. */
export interface Move {
  readonly steps: readonly LiveStep[];
  /** Tells it from the other moves of its state. */
  readonly key: string;
  /** The key of the move that it is a troubled form of. */
  readonly plainKey?: string;
  /** Shared by the moves, in any state, that are likely to do the same. */
  readonly family: string;
  /** How much it is worth trying, against what it costs. */
  readonly weight: number;
  /** True when it is too slow, or depends too much on the past, to be a step on the way to somewhere else. */
  readonly isDetour?: boolean;
}

/** What a move was seen to set off, and so what can go wrong in it. */
export interface Effects {
  readonly services: Set<string>;
  readonly events: Set<string>;
  usesNetwork: boolean;
  usesConfirm: boolean;
  /** True once a guard has turned it away. */
  wasBarred: boolean;
}

/** Loading a page costs as much as dozens of presses. */
export const LOAD_WEIGHT = 0.3;

/** What the first rows of a list are worth. The rest are left to chance. */
const ROW_WEIGHTS = [1, 0.5, 0.3, 0.15, 0.15, 0.15, 0.15, 0.15];

/** This many buttons in the same markup are a list, whatever they are called. */
const LIST_LENGTH = 8;

/** How many of a form's fields and buttons are tried for sending it. */
const MOST_SUBMITS = 3;

/** What controls that are likely to do the same have in common. */
function kindsOf(controls: readonly Control[]): string[] {
  const lengths = new Map<string, number>();
  for (const { markup } of controls) lengths.set(markup, (lengths.get(markup) ?? 0) + 1);
  return controls.map(({ role, name, href, leadsTo, markup }) => {
    const isRow = role === 'radio' || lengths.get(markup)! >= LIST_LENGTH;
    return `${role} ${leadsTo ?? (href ?? (isRow ? markup : name)).replace(/\d+/g, '0')}`;
  });
}

export const pageOf = ({ app, address }: Sight): string => app?.front?.name ?? address.split(/[?#]/)[0]!;

const hasEmptyFields = ({ fields }: Sight): boolean => fields.some(({ isEmpty }) => isEmpty);

/** The screen and its mode. */
export function modeOf(sight: Sight): string {
  const { app, pending } = sight;
  return JSON.stringify([pageOf(sight), app?.modes, app?.held, app?.load, pending, hasEmptyFields(sight)]);
}

/** The same, and all else that is likely to change what a move does. */
export function stateOf(sight: Sight): string {
  const kinds = [...new Set(kindsOf(sight.controls))];
  return JSON.stringify([modeOf(sight), sight.app?.outline, sight.canGoForward, kinds]);
}

export const move = (key: string, family: string, weight: number, ...steps: LiveStep[]): Move => ({
  key,
  family,
  weight,
  steps,
});

function presses(sight: Sight): Move[] {
  const rows = new Map<string, number>();
  return kindsOf(sight.controls).flatMap((kind, i) => {
    const control = sight.controls[i]!;
    const row = rows.get(kind) ?? 0;
    rows.set(kind, row + 1);
    // A link or a tab does the same wherever it is. What a button does is up to its screen.
    const isShared = control.isShared || /^(link|tab)$/.test(control.role) || /^(Back|Close)$/.test(control.name);
    const family = isShared
      ? `${kind} ${row} ${control.markup}`
      : `${kind} ${row} ${pageOf(sight)} ${hasEmptyFields(sight)}`;
    return row in ROW_WEIGHTS ? move(`${kind} ${row}`, family, ROW_WEIGHTS[row]!, pressOf(control)) : [];
  });
}

function typing(sight: Sight, { fields: given }: LiveOptions): Move[] {
  const [plain, awkward] = [false, true].map((isAwkward) => valuesFor(sight.fields, given, isAwkward));
  const form = `${pageOf(sight)} ${sight.fields.map(({ label }) => label).join()}`;
  const enter = sight.fields.filter(({ takesEnter, isEmpty }) => takesEnter && !isEmpty).slice(0, MOST_SUBMITS);
  const submits = sight.controls.filter(
    ({ role, name, isShared }) => role === 'button' && !isShared && !/^(Back|Close)$/.test(name),
  );
  const isOther = JSON.stringify(plain) !== JSON.stringify(awkward);
  return [
    ...(Object.keys(plain!).length
      ? [move('fill', `fill ${form}`, hasEmptyFields(sight) ? 1.2 : 0.8, { fill: plain! })]
      : []),
    ...(isOther ? submits.slice(0, MOST_SUBMITS) : []).map((button) =>
      move(`awkward ${button.name}`, `awkward ${form} ${button.name}`, 0.35, { fill: awkward! }, pressOf(button)),
    ),
    ...enter.map(({ label }) => move(`enter ${label}`, `enter ${form} ${label}`, 1, { key: 'Enter', in: label })),
  ];
}

function browserMoves(sight: Sight): Move[] {
  const page = pageOf(sight);
  const times = (count: number, browser: 'back' | 'forward'): LiveStep[] =>
    Array.from({ length: count }, () => ({ browser }));
  // Going back leaves screens, which may clear what those after them need.
  const thereAndBack = [2, 3].map((count) => ({
    ...move(
      `back and forth ${count}`,
      `back and forth ${count} ${page}`,
      0.45,
      ...times(count, 'back'),
      ...times(count, 'forward'),
    ),
    isDetour: true,
  }));
  return [
    ...(sight.canGoBack ? [move('back', `back ${page}`, 0.6, { browser: 'back' }), ...thereAndBack] : []),
    ...(sight.canGoForward
      ? [{ ...move('forward', `forward ${page}`, 1, { browser: 'forward' }), isDetour: true }]
      : []),
    { ...move('reload', `reload ${page}`, LOAD_WEIGHT, { browser: 'reload' }), isDetour: true },
  ];
}

function worldMoves(sight: Sight): Move[] {
  const page = pageOf(sight);
  const [chart, other] = sight.waits;
  return [
    ...sight.pending.map((name) => move(`finish ${name}`, `finish ${name} ${page}`, 1, { finish: name })),
    ...(chart ? [move('timer', `timer ${sight.app?.modes.join()}`, 1, { wait: chart })] : []),
    ...(other ? [move('wait', `wait ${other} ${page}`, 0.3, { wait: other })] : []),
    ...(sight.hasPopup ? [move('escape', `escape ${page}`, 0.6, { key: 'Escape' })] : []),
    move('offline', 'offline', 0.3, { wait: 0, offline: true }),
  ];
}

/** The moves in which nothing goes wrong. */
export function movesIn(sight: Sight, options: LiveOptions): Move[] {
  return [...presses(sight), ...typing(sight, options), ...browserMoves(sight), ...worldMoves(sight)];
}

/** The same move, with each thing that can go wrong in it. */
export function troubledForms(plain: Move, effects: Effects, canFail: (service: string) => boolean): Move[] {
  const { key, steps, weight } = plain;
  const last = steps.at(-1)!;
  if (
    steps.length > 1 ||
    last.offline ||
    !(effects.services.size || effects.usesNetwork || effects.usesConfirm || 'finish' in last)
  )
    return [];
  const form = (name: string, family: string, worth: number, trouble: Partial<LiveStep>): Move => ({
    ...plain,
    key: `${key}, ${name}`,
    plainKey: key,
    family,
    weight: Math.min(weight, 1) * worth,
    steps: [{ ...last, ...trouble } as LiveStep],
  });
  const services = [...effects.services, ...('finish' in last ? [last.finish] : [])];
  return [
    ...services.filter(canFail).map((name) => form(`fail ${name}`, `fail ${name}`, 0.9, { fail: name })),
    ...[...effects.services].map((name) => form(`hang ${name}`, `hang ${name}`, 0.5, { hang: name })),
    ...(effects.usesNetwork ? [form('offline', `${plain.family} offline`, 0.5, { offline: true })] : []),
    ...(effects.usesConfirm ? [form('cancel', `${plain.family} cancel`, 1, { confirm: false })] : []),
  ];
}
