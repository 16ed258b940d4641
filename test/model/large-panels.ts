import { defineFlow } from 'navchart';
import { createMachine, setup } from 'xstate';

const numbered = (prefix: string, count: number) => Array.from({ length: count }, (_, i) => `${prefix}${i}`);
const byName = (names: string[], make: (name: string) => unknown): any =>
  Object.fromEntries(names.map((name) => [name, make(name)]));
const resting = (states: object) => ({ initial: 'idle', states: { idle: {}, ...states } });

/** A first screen with others on it, each with a route. */
function panelFlow(name: string, screens: number) {
  const others = numbered(`${name}Step`, screens - 1);
  return defineFlow(createMachine({ id: `${name}First`, ...resting(byName(others, () => ({}))) }), {
    [`${name}First`]: { route: `/${name}` },
    ...byName(others, (screen) => ({ route: `/${name}/${screen}` })),
  });
}

/**
 * Pages in three tabs, and flows that open over any of them. Each is a presentation of its own, or else all are on the
 * stack of one panel.
 */
export function panelsApp({ pages = 54, flows = 52, screens = 6, isOneStack = false } = {}): any {
  const tabs = numbered('tab', 3);
  const names = numbered('panel', flows);
  const pagesOf = (tab: string) => numbered(`${tab}Page`, pages / tabs.length);
  const machine = setup({ actors: byName(names, (name) => panelFlow(name, screens)) }).createMachine({
    id: 'app',
    type: 'parallel',
    states: {
      main: { type: 'parallel', states: byName(tabs, (tab) => resting(byName(pagesOf(tab), () => ({})))) },
      side: resting(isOneStack ? { panel: {} } : byName(names, (src) => ({ invoke: { src } }))),
    },
  });
  return defineFlow(machine as any, {
    main: { tabs: byName(tabs, (tab) => tab) },
    ...byName(tabs, (tab) => ({ route: tab === tabs[0] ? '/' : `/${tab}` })),
    ...byName(tabs.flatMap(pagesOf), (page) => ({ route: `/${page}` })),
    ...(isOneStack && { panel: { present: 'sheet', stack: names } }),
    ...byName(names, (flow) => ({ flow, ...(!isOneStack && { present: 'sheet' }) })),
  });
}
