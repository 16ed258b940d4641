// What can be seen of a state, with no move made, that breaks a reduction.
import { pathSite, presentationsOf, sitesOf } from '../../../core/internal.ts';
import { guardsOf, holds, snapshotsFor, type Reading } from '../../../core/ports/model.ts';
import { readByTitle } from '../../model/loads.ts';
import { servicesOf, waitsOf } from '../../model/work.ts';
import type { State } from '../../search/move-result.ts';
import { guardedTabs } from './reach.ts';
import type { Regions } from '../../state/regions.ts';
import type { Stepper } from '../../search/stepper.ts';

/** A title in a tab that is explored apart must not depend on the context of the flow around the tab. */
function checkTitles(regions: Regions, { layout, flows }: Reading): void {
  for (const owner of sitesOf(
    layout,
    (site) => (site.kind === 'screen' || site.kind === 'stack') && regions.of(site) !== regions.ofFlow(site.owner!),
  )) {
    const { params, path = [] } = layout.get(owner)!;
    for (const [site, entry] of [
      [owner, { params }] as const,
      ...path.map((each) => [pathSite(owner, each.name), each] as const),
    ]) {
      const { context } = flows.get(owner.owner!)!.snapshot;
      if (readByTitle(site, { context, params: entry.params }).has('context'))
        regions.join([regions.rest, regions.of(owner)], `the title of "${site.name}" reads the context around it`);
    }
  }
}

/** The rest may close tabs that are explored apart only while they can do no more than ask. */
function checkLeaveGuards(regions: Regions, { checkpoint }: State, reading: Reading): void {
  const tabs = guardedTabs(regions);
  if (!tabs.length) return;
  const work = [...servicesOf(reading), ...waitsOf(reading, checkpoint.timers)];
  if (work.some(({ flow, state }) => regions.ofState(flow, state) === regions.rest))
    regions.join([regions.rest, ...tabs], 'a service or a timer can end while its leave guard asks');
  for (const site of sitesOf(reading.layout, (each) => !!each.owner && tabs.includes(regions.of(each)))) {
    for (const guard of guardsOf(reading.layout, site, -1, new Map())) {
      const { confirm, check, name } = guard.rule;
      let hasThrown = false;
      const isMet = holds(guard, snapshotsFor(reading), () => (hasThrown = true));
      if (hasThrown || check || (!isMet && (!confirm || typeof confirm === 'function')))
        regions.join([regions.rest, regions.of(site)], `the guard "${name}" can refuse to let the tabs close`);
    }
  }
}

/** The endings of a presented flow are played from where it is on top, so the rest must not cover it. */
function checkCovers(regions: Regions, { views, holders, checkpoint }: State, { layout }: Reading): void {
  const top = presentationsOf(layout).at(-1);
  for (const { region, isCovered, isWaiting } of views.values()) {
    if (!isCovered || !regions.isPresented(region)) continue;
    const cover = regions.of(top!);
    if (
      (regions.ofFlow(top!) !== region && cover.kind !== 'tab') ||
      (holders.has(regions.rest) && !isWaiting && checkpoint.memory.wait?.request.origin.source === 'flow')
    )
      regions.join([regions.rest, region], 'something else can be shown over it');
  }
}

/** Timers that started together fire in a known order. */
function checkTimers(regions: Regions, { checkpoint }: State, reading: Reading): void {
  if (checkpoint.timers.length < 2) return;
  const waits = waitsOf(reading, checkpoint.timers);
  for (const { start } of checkpoint.timers) {
    const together = waits.filter(({ timer }) => timer.start === start);
    regions.join(
      together.map(({ flow, state }) => regions.ofState(flow, state)),
      'their timers start together',
    );
  }
}

export function checkState(stepper: Stepper, state: State): void {
  const { regions } = stepper.detail;
  const { reading } = stepper.rewind(state).engine;
  checkTitles(regions, reading);
  checkTimers(regions, state, reading);
  checkLeaveGuards(regions, state, reading);
  checkCovers(regions, state, reading);
}
