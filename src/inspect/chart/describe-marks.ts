import { finishEventOf } from '../../core/internal.ts';
import type { AnyStateNode } from 'xstate';
import type { FlowMachine, Site } from '../../core/internal.ts';
import { invokedName } from './names.ts';

type Rule = Site['enter'][number];
type Row = Pick<Site, 'kind' | 'options' | 'enter' | 'leave'> & Partial<Pick<Site, 'child'>>;

const marksOf = (state: AnyStateNode): readonly Row[] => (state.machine as FlowMachine).marks?.get(state) ?? [];

function otherwise({ confirm, divert, redirect }: Rule): string | undefined {
  if (confirm) return 'ask';
  if (divert) return `${divert} first`;
  return redirect && `go to ${typeof redirect === 'string' ? redirect : 'another screen'}`;
}

function describeRule(verb: string, rule: Rule): string {
  const instead = otherwise(rule);
  if (!rule.guard && !rule.check) return `${verb}: ${instead ?? 'never'}`;
  // A guard that is written in place is named after its row, which says nothing here.
  const name = /\.(enter|leave|shouldSelect)$/.test(rule.name) ? 'allowed' : rule.name;
  return `${verb} if ${name}${instead ? `, else ${instead}` : ''}`;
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

/** What a row says about coming and going: its guards, its data, and how it ends its flow. */
export function notesOf({ kind, options: { back, finish, load, hold }, enter, leave }: Row): string[] {
  return [
    ...(back === false ? ['no Back'] : []),
    ...(finish ? [`closing sends ${finishEventOf(finish).type}`] : []),
    ...enter.map((rule) => describeRule(kind === 'tab' ? 'select' : 'enter', rule)),
    ...leave.map((rule) => describeRule('leave', rule)),
    ...(load ? [`loads ${load}${hold ? ' first' : ''}`] : []),
  ];
}

const routeOf = ({ options: { route } }: Row): string[] => (route ? [`at ${[route].flat().join(' or ')}`] : []);
const linesOf = (row: Row): string[] => [...routeOf(row), ...notesOf(row)];

/** More screens than this would bury the chart. The command's report has room for them all. */
const SHORT_PATH = 8;

const itemLines = (site: Site): string[] => [...(site.child ? [`flow ${site.options.flow}`] : []), ...linesOf(site)];
const kindOfList = ({ options }: Row): string => (options.stack ? 'stack' : 'path');

function pathLines(owner: Site, sites: readonly Site[]): string[] {
  const names = ({ pathSites }: Site): string => pathSites.map(({ name }) => name).join(', ');
  const { pathSites, pathScreens, pathFlows } = owner;
  const list = kindOfList(owner);
  if (pathSites.length <= SHORT_PATH)
    return [
      `${list} of ${names(owner)}`,
      ...pathSites.flatMap((site) => itemLines(site).map((text) => `${site.name}: ${text}`)),
    ];
  const first = sites.find((site) => names(site) === names(owner))!;
  if (first !== owner) return [`same ${list} as ${first.name}`];
  const counts = [
    [pathScreens.length, 'screen'],
    [pathFlows.length, 'flow'],
  ] as const;
  return [
    `${list} of ${counts.flatMap(([count, kind]) => (count ? `${count} ${kind}${count > 1 ? 's' : ''}` : [])).join(' and ')}:`,
    ...[...pathFlows, ...pathScreens].slice(0, SHORT_PATH).map((site) => [site.name, ...itemLines(site)].join(', ')),
    `and ${pathSites.length - SHORT_PATH} more`,
  ];
}

/** What decides a state's navigation and is no transition: its route, its guards, and what its path lists. With the flow's `sites`, also what decides theirs. */
export function rulesOf(state: AnyStateNode, sites: readonly Site[] = []): string[] {
  const owner = sites.find((site) => site.state === state && site.listed.length);
  const listed = marksOf(state).flatMap((row) => {
    const names = row.child ? undefined : (row.options.stack ?? row.options.path);
    return names?.length ? `${kindOfList(row)} of ${names.join(', ')}` : [];
  });
  return [...marksOf(state).flatMap(linesOf), ...(owner ? pathLines(owner, sites) : listed)];
}

/** The names of the services that a state invokes. A child flow is part of its role. */
export function servicesOf(state: AnyStateNode): string[] {
  const flow = marksOf(state).at(-1)?.child?.id;
  return state.invoke.flatMap(({ id }, index) => (id === flow ? [] : invokedName(state, index)));
}
