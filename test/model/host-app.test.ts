import { tabsFlow } from 'navchart/machines';
import { explore } from 'navchart/testing';
import { expect, test, vi } from 'vitest';
import { hostChecks } from './host-model.ts';

vi.setConfig({ testTimeout: 180_000 });

/** Counts from the charts as they are written, so that the explorer cannot pass by leaving something out. */
function countCharts(root) {
  const flows = new Map([[root.config, root]]);
  for (const flow of flows.values())
    for (const actor of Object.values<any>(flow.implementations.actors))
      if (actor.table) flows.set(actor.config, actor);
  const transitionsIn = ({ on = {}, after = {}, always = [], onDone = [], invoke = [], states = {} }): number =>
    [
      ...Object.values(on),
      ...Object.values(after),
      always,
      onDone,
      ...[invoke].flat().flatMap(({ onDone = [], onError = [], onSnapshot = [] }) => [onDone, onError, onSnapshot]),
    ].flat().length + Object.values<any>(states).reduce((sum, state) => sum + transitionsIn(state), 0);
  const rows = [...flows.values()].flatMap(({ table }) => Object.values<any>(table));
  return {
    screens: rows.filter(({ flow, tabs }) => !flow && !tabs).length,
    transitions: [...flows.keys()].reduce((sum, config) => sum + transitionsIn(config), 0),
  };
}

test('the whole host app is explored, has no fault, and every screen and transition is covered', () => {
  const report = explore(tabsFlow, hostChecks);
  process.stdout.write(`${report.summary}\n`);
  const { screens, transitions } = countCharts(tabsFlow);
  expect(report).toMatchObject({ ok: true, isComplete: true, faults: [] });
  expect(report.coverage).toEqual({
    screens: { covered: screens, total: screens, missed: [] },
    transitions: { covered: transitions, total: transitions, missed: [] },
  });
});
