// Says what multiplied the states of a search that was cut short.
import { machineOf, sitesOf, type Site } from '../../core/internal.ts';
import { activeStates } from '../../core/ports/model.ts';
import { tabOrFlowOf } from '../model/work.ts';
import type { State } from './move-result.ts';
import { serialize } from '../serialize.ts';
import type { Stepper } from './stepper.ts';
import { plainContext } from '../model/spy.ts';

interface Factor {
  readonly values: Set<string>;
  readonly explain: (count: number) => string;
}

const MOST_CAUSES = 4;
const MOST_NAMES = 5;

function listOf(names: readonly string[]): string {
  const more = names.length - MOST_NAMES;
  return (
    names
      .slice(0, MOST_NAMES)
      .map((name) => `"${name}"`)
      .join(', ') + (more > 0 ? ` and ${more} more` : '')
  );
}

/** Counts the values that each key of context, each path and each set of joined parts takes. */
class Factors {
  readonly factors = new Map<string, Factor>();
  readonly #stepper: Stepper;

  constructor(stepper: Stepper) {
    this.#stepper = stepper;
  }

  #count(id: string, value: string, explain: Factor['explain']): void {
    if (!this.factors.has(id)) this.factors.set(id, { values: new Set(), explain });
    this.factors.get(id)!.values.add(value);
  }

  #explainPaths(owners: readonly Site[], count: number): string {
    const { samples } = this.#stepper;
    const { pages } = this.#stepper.detail;
    const names = owners[0]!.pathScreens.map(({ name }) => name);
    const [name, why] = [...pages.reasons].find(([each]) => names.includes(each)) ?? [];
    const kept = owners.find((owner) => pages.remembered.has(owner));
    return [
      `The ${owners.length > 1 ? 'paths' : 'path'} of ${listOf(owners.map((owner) => owner.name))} held ${count} different runs of screens.`,
      name && `Screens that are alike count as one, but not "${name}", because ${why}.`,
      kept && `The path of "${kept.name}" counts even while it is not in front, because ${pages.remembered.get(kept)}.`,
      `Give fewer \`params\`${samples.depth > 1 ? ', lower `depth`' : ''}, or give its screens a \`route\` in place of a \`url\`.`,
    ]
      .filter(Boolean)
      .join(' ');
  }

  #explainParts(parts: readonly Site[], count: number): string {
    const { couplings } = this.#stepper.detail.regions;
    const reasons = new Map<string, string[]>();
    for (const part of parts)
      reasons.set(couplings.get(part)!, [...(reasons.get(couplings.get(part)!) ?? []), part.name]);
    const because = [...reasons].map(([why, names]) => `${listOf(names)}, because ${why}`).join('; ');
    return `These are explored together, in ${count} combinations: ${because}. Parts that share nothing add up instead: give each a flow of its own, with the context that its guards read, or check them one at a time.`;
  }

  add(state: State): void {
    const { samples } = this.#stepper;
    const { regions, pages } = this.#stepper.detail;
    const { layout, flows } = this.#stepper.rewind(state).engine.reading;
    for (const [flow, { snapshot }] of flows) {
      const { id } = machineOf(flow);
      for (const [key, value] of Object.entries(plainContext(snapshot.context) ?? {})) {
        if (samples.of(flow).ignore?.includes(key) || samples.spy.keys.of(machineOf(flow), key).use === 'unread')
          continue;
        this.#count(
          `${id}.${key}`,
          serialize(value),
          (count) =>
            `"${key}" in the context of "${id}" took ${count} values. Give fewer samples, or lower \`maxValues\`.`,
        );
      }
    }

    const pathOf = (site: Site): string =>
      pages
        .recorded(layout, site)
        .map((entry) => pages.tokenOf(site, entry))
        .join();
    for (const region of regions.all) {
      const owners = sitesOf(layout, (site) => site.pathScreens.length > 0 && regions.of(site) === region);
      if (owners.length)
        this.#count(`paths ${region.order}`, owners.map(pathOf).join('|'), (count) =>
          this.#explainPaths(owners, count),
        );
      const parts = [...regions.couplings.keys()].filter((part) => regions.ofFlow(part) === region);
      if (parts.length < 2) continue;
      const states = [...flows].flatMap(([flow, { snapshot }]) =>
        activeStates(snapshot).flatMap((node) =>
          tabOrFlowOf(flow, node).chain.some((site) => parts.includes(site)) ? `${flow.order}.${node.order}` : [],
        ),
      );
      const value = [...states.sort(), ...owners.map(pathOf)].join();
      this.#count(`parts ${region.order}`, value, (count) => this.#explainParts(parts, count));
    }
  }
}

/** Why the search stopped, and what to do about it, judging by some of its states. */
export function describeCut(stepper: Stepper, states: readonly State[]): string {
  const { spent, limits, states: count } = stepper.samples.budget;
  const counted = new Factors(stepper);
  for (const state of states) counted.add(state);
  const factors = [...counted.factors.values()]
    .filter(({ values }) => values.size > 2)
    .sort((a, b) => b.values.size - a.values.size);
  const limit = spent === 'maxSeconds' ? `after ${limits.maxSeconds} s, at ${count} states` : `at ${count} states`;
  return [
    `The search stopped ${limit}, so it proves nothing about the rest. Raise \`${spent}\`${factors.length ? ', or see to what multiplied the states:' : ', or give fewer samples.'}`,
    ...factors.slice(0, MOST_CAUSES).map(({ values, explain }) => `  ${explain(values.size)}`),
  ].join('\n');
}
