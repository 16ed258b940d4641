import type { AnyStateNode } from 'xstate';
import type { FlowMachine, Site } from '../../core/internal.ts';
import { invokedName } from './names.ts';

type Rule = Site['enter'][number];

const marksOf = (state: AnyStateNode): readonly Pick<Site, 'kind' | 'options' | 'enter' | 'leave' | 'child'>[] =>
  (state.machine as FlowMachine).marks?.get(state) ?? [];

function otherwise({ confirm, divert, redirect }: Rule): string | undefined {
  if (confirm) return 'ask';
  if (divert) return `${divert} first`;
  return redirect && `go to ${typeof redirect === 'string' ? redirect : 'another screen'}`;
}

function describeRule(verb: string, rule: Rule): string {
  const instead = otherwise(rule);
  if (!rule.guard && !rule.check) return `${verb}: ${instead ?? 'never'}`;
  return `${verb} if ${rule.name}${instead ? `, else ${instead}` : ''}`;
}

/** What a state is to navchart, such as `screen`, `tab, screen` or `sheet, flow signUp`. Empty for a mode. */
export function roleOf(state: AnyStateNode): string {
  return marksOf(state)
    .flatMap(({ kind, options: { present }, child }) => {
      if (!child) return present ?? kind;
      const index = state.invoke.findIndex(({ id }) => id === child.id);
      return [present ?? [], `flow ${invokedName(state, index)}`].flat();
    })
    .join(', ');
}

/** The title of a screen, unless it is worked out from context or params. */
export function titleOf(state: AnyStateNode): string | undefined {
  const title = marksOf(state).at(-1)?.options.title;
  return typeof title === 'string' ? title : undefined;
}

/** What decides a state's navigation and is no transition: its guards, and the screens of its path. */
export function rulesOf(state: AnyStateNode, path: readonly Site[] = []): string[] {
  const guardsOf = ({ kind, enter, leave }: ReturnType<typeof marksOf>[number]): string[] => [
    ...enter.map((rule) => describeRule(kind === 'tab' ? 'select' : 'enter', rule)),
    ...leave.map((rule) => describeRule('leave', rule)),
  ];
  return [
    ...marksOf(state).flatMap(({ options: { path: screens, back } }) => [
      ...(screens?.length ? [`path of ${screens.join(', ')}`] : []),
      ...(back === false ? ['no Back'] : []),
    ]),
    ...marksOf(state).flatMap(guardsOf),
    ...path.flatMap((screen) => guardsOf(screen).map((text) => `${screen.name}: ${text}`)),
  ];
}

/** The names of the services that a state invokes. A child flow is part of its role. */
export function servicesOf(state: AnyStateNode): string[] {
  const flow = marksOf(state).at(-1)?.child?.id;
  return state.invoke.flatMap(({ id }, index) => (id === flow ? [] : invokedName(state, index)));
}
