// Random machines that use most of XState, for running side by side as plain actors and as flows.
import { defineFlow } from 'navchart';
import {
  assign,
  cancel,
  createMachine,
  emit,
  enqueueActions,
  fromCallback,
  raise,
  sendParent,
  sendTo,
  spawnChild,
  stateIn,
  stopChild,
} from 'xstate';

export const EVENTS = ['a', 'b', 'c', 'd'];

/** A small seeded generator of numbers from 0 up to 1. */
export function randomOf(seed: number) {
  return () => {
    seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0;
    return (seed >>> 8) / 2 ** 24;
  };
}

/** The same seed gives the same machine. With `isFlow`, it and its child machines are made flows. */
export function generateMachine(seed: number, isFlow: boolean, log: string[]) {
  const random = randomOf(seed);
  const chance = (odds: number) => random() < odds;
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)]!;
  let count = 0;

  const service = (name: string) =>
    fromCallback(({ receive }) => {
      log.push(`start ${name}`);
      receive(({ type }) => log.push(`${name} got ${type}`));
      return () => log.push(`stop ${name}`);
    });

  function machine(id: string, level: number, region: string) {
    const table = {};
    const leaves: { config; siblings: string[] }[] = [];
    const ids: string[] = [];

    const note =
      (label: string) =>
      ({ context, event, system }) =>
        log.push(`${label} ${event.type} n=${context.n} ${Object.keys(system.getAll()).sort().join()}`);
    const bump = assign({ n: ({ context }) => context.n + 1 });
    const action = () => {
      const name = `x${count++}`;
      const type = pick(EVENTS);
      return pick([
        note(name),
        note(name),
        bump,
        assign(({ context }) => ({
          ...context,
          copy: JSON.parse(JSON.stringify(context.copy ?? Object.keys(context))),
        })),
        raise({ type: 'inner' }),
        raise({ type }, { delay: 15, id: 'later' }),
        cancel('later'),
        emit({ type: name }),
        enqueueActions(({ enqueue, check }) =>
          check(({ context }) => context.n % 2) ? enqueue(note(name)) : enqueue(bump),
        ),
        enqueueActions(
          ({ enqueue, system }) => system.get(region) && enqueue.sendTo(system.get(region), { type: name }),
        ),
        enqueueActions(({ enqueue }) => {
          enqueue(stopChild(`spawned ${id}`));
          enqueue(spawnChild(service(name), { id: `spawned ${id}`, systemId: `spawned ${id}` }));
        }),
        assign({ ref: ({ spawn }) => spawn(service(name), { id: name }) }),
        enqueueActions(({ enqueue, context }) => context.ref && enqueue(sendTo(context.ref, { type: name }))),
        level ? sendParent({ type: 'inner' }) : note(name),
      ]);
    };
    const actions = () => Array.from({ length: Math.floor(random() * 2.4) }, action) as never[];

    /** `holder` is the system id that the services of this region hand on to each other. */
    function state(depth: number, holder: string, siblings: string[], isFirst: boolean) {
      const config: any = { id: `${id}_${count++}`, entry: actions(), exit: actions() };
      const kind = depth < 2 ? pick(['leaf', 'compound', 'compound', 'parallel']) : 'leaf';
      ids.push(config.id);
      leaves.push({ config, siblings });
      if (kind === 'leaf') {
        if (level === 0 && !isFirst && chance(0.3)) {
          config.invoke = {
            src: machine(`m${count++}`, 1, `${holder}+`),
            onDone: { target: siblings[0], actions: actions() },
          };
        } else if (!isFirst && chance(0.5)) config.invoke = { src: service(config.id), systemId: holder };
        else if (!isFirst && chance(0.6)) table[config.id] = {};
      } else Object.assign(config, kind === 'parallel' ? regions(depth, holder) : compound(depth, holder));
      return config;
    }
    function compound(depth: number, holder: string) {
      const keys = ['idle', 's1', 's2'];
      const states: any = Object.fromEntries(keys.map((key, i) => [key, state(i ? depth + 1 : 2, holder, keys, !i)]));
      if (chance(0.5)) {
        states.back = { id: `${id}_${count++}`, type: 'history', history: pick(['shallow', 'deep']) };
        ids.push(states.back.id);
      }
      return { initial: 'idle', states };
    }
    function regions(depth: number, holder: string) {
      return {
        type: 'parallel',
        states: { left: compound(depth + 1, holder), right: compound(depth + 1, `${holder}'`) },
      };
    }

    const root = compound(0, region);
    if (level) root.states.end = { id: `${id}_end`, type: 'final' };
    if (level) ids.push(`${id}_end`);
    for (const { config, siblings } of leaves) {
      const transition = () => ({
        target: chance(0.5) ? pick(siblings) : chance(0.8) ? `#${pick(ids)}` : undefined,
        guard: pick([undefined, undefined, ({ context }) => context.n % 3 > 0, stateIn(`#${pick(ids)}`)]),
        reenter: chance(0.3),
        actions: actions(),
      });
      config.on = Object.fromEntries(EVENTS.filter(() => chance(0.5)).map((type) => [type, transition()]));
      // These two spend a budget, so that no machine runs for ever.
      const spending = () => ({
        target: pick(siblings),
        guard: ({ context }) => context.spent < 6 && context.n % 2 === 1,
        actions: assign({ spent: ({ context }) => context.spent + 1 }),
      });
      if (chance(0.3)) config.on.inner = spending();
      if (chance(0.15)) config.always = spending();
      if (chance(0.3)) config.after = { [pick([10, 20])]: transition() };
    }

    // What is intended to differ is the start: there, a flow's effects wait until its first state is known.
    const plain = createMachine({
      id,
      context: { n: 0, spent: 0 },
      initial: 'waiting',
      output: ({ context }) => context.n,
      states: { ...root.states, waiting: { after: { 1: 'idle' } } },
    } as any);
    return isFlow ? defineFlow(plain, { [id]: {}, ...table } as never) : plain;
  }

  return machine('root', 0, 'holder');
}
