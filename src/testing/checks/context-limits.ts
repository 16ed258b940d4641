// How far context is followed, and what a report must say of that.
import { isBounded, type ContextKey } from '../model/context-keys.ts';
import { flowSitesOf } from '../model/charts.ts';
import type { Doubt } from '../model/guard-answers.ts';
import type { Samples } from '../model/samples.ts';
import { Restart } from '../state/restart.ts';
import { machineOf } from '../../core/internal.ts';

const STRETCH = 4;
/** How many states a search may come to by following a key further: one that may hide an answer, and any other. */
const [ROOM_IF_WANTED, ROOM] = [2400, 120];

/**
 * For a search that has ended. Throws `Restart` if it is worth following some keys further, or if a guard has only ever
 * given one answer and may have another.
 */
export function lookFurther({ spy, guards, budget }: Samples, readByInvariants: ReadonlySet<ContextKey>): void {
  const oneSided = guards.oneSided();
  const wanted = [...oneSided.flatMap(({ keys }) => [...keys]), ...readByInvariants];
  let { states } = budget;
  for (const key of new Set([...wanted, ...spy.keys.all])) {
    if (!isBounded(key) || key.stretch > 1 || states * STRETCH > (wanted.includes(key) ? ROOM_IF_WANTED : ROOM))
      continue;
    key.stretch = STRETCH;
    states *= STRETCH;
  }
  if (states > budget.states) throw new Restart();
  for (const record of oneSided) record.isForced = true;
  if (oneSided.length) throw new Restart();
}

const DECLARE = 'Declare what it reads as `external` to try real values.';

const WHY_OPEN: Readonly<Partial<Record<Doubt, string>>> = {
  outside: `It reads no context, so it may read a store. ${DECLARE}`,
  client: `It reads a store or a client that is in context. ${DECLARE}`,
  chance: 'It depends on the time or on a random number.',
  bound: 'It gave only one for the values that were followed.',
};

/** Notes what the keys and guards of a search that has ended leave assumed or unproved. */
export function noteContextLimits(samples: Samples): void {
  const { spy, guards, assumptions, app } = samples;
  for (const key of spy.keys.all) {
    const { machine, name, reader } = key;
    const flow = flowSitesOf(app).find((site) => machineOf(site).config === machine.config)!;
    if (samples.of(flow).ignore?.includes(name) && reader)
      samples.cannotFollow(
        machine,
        name,
        `the model ignores "${name}", but ${reader} reads it. Take it out of \`ignore\`.`,
      );
    if (!isBounded(key)) continue;
    const count = key.bound;
    const message = `Beyond its first ${count > 1 ? `${count} values` : 'value'}, "${name}" in the context of "${machine.id}" matters only by its shape. \`maxValues\` raises that bound.`;
    assumptions.add({ kind: 'bound', flow: machine.id, name, message });
  }
  for (const { name, machine, doubt } of guards.records.values()) {
    const why = doubt && WHY_OPEN[doubt];
    const message = `The guard "${name}" can give either answer at any time. ${why}`;
    if (why) assumptions.add({ kind: 'guard', flow: machine.id, name, message });
  }
  for (const { name, enter } of app.sites) {
    const refusing = enter.find((rule) => guards.records.get(rule.name)?.doubt === 'params');
    const problem = `The guard "${refusing?.name}" of "${name}" reads only params, and refuses all that were tried.`;
    const cure = `Give some that it accepts in \`params: { ${name}: [...] }\`. If it asks a store about them, declare that value \`external\`.`;
    if (refusing) samples.gaps.add({ kind: 'params', name, message: `${problem} ${cure}` });
  }
}
