import type { AnyActorRef, AnyMachineSnapshot, AnyStateNode } from 'xstate';
import type { Coordinator, Entry, Stack } from '../../../core/index.ts';
import type { LivePort } from '../../../core/ports/live.ts';
import type { SeenEvent, Whereabouts } from './sight.ts';

export type Port = LivePort<Coordinator>;

export interface Charts {
  readonly whereabouts: (port: Port) => Whereabouts;
  readonly transitionsFor: (port: Port, actor: AnyActorRef, type: string) => SeenEvent['transitions'] | undefined;
}

/** Reads a running coordinator's charts. */
export function readCharts(): Charts {
  /** Counters, such as that of retries, are told apart up to here. */
  const MOST_COUNTED = 5;

  const stacksIn = (stack: Stack): Stack[] => [
    stack,
    ...stack.entries.flatMap((entry) =>
      entry.type === 'tabs' ? stacksIn(entry.tabs.find(({ name }) => name === entry.selected)!.stack) : [],
    ),
  ];
  const entriesIn = ({ entries }: Stack): Entry[] =>
    entries.flatMap((entry) =>
      entry.type === 'tabs' ? entriesIn(entry.tabs.find(({ name }) => name === entry.selected)!.stack) : entry,
    );

  function outlineOf(value: unknown, depth: number): string {
    if (typeof value === 'number') return String(Math.max(-1, Math.min(MOST_COUNTED, Math.ceil(value))));
    if (Array.isArray(value)) return `[${Math.min(value.length, 2)}]`;
    if (typeof value !== 'object' || !value || !depth) return value ? '+' : '-';
    const parts = Object.values(value);
    return `{${(depth < 2 && parts.length > 8 ? [] : parts).map((part) => outlineOf(part, depth - 1)).join()}}`;
  }

  function whereabouts(port: Port): Whereabouts {
    const { coordinator, ownsAddress } = port;
    const tree = coordinator.getTree();
    const entries = [tree, ...tree.presentations].flatMap(({ stack }) => entriesIn(stack));
    const front = entries.at(-1);
    const flows = port.flows().filter(({ isShown }) => isShown);
    const states = flows.flatMap((flow) => flow.states);
    const isModeInFront = (state: AnyStateNode): boolean =>
      port.isMarked(state) && state.parent
        ? `.${front?.name}`.endsWith(`.${state.config.id ?? state.key}`)
        : !state.parent || isModeInFront(state.parent);
    const address = new URL(port.hrefOf(coordinator.getUrl()), location.href);
    const idOf = ({ machine, id }: AnyStateNode): string => `${machine.id} ${id}`;
    return {
      front: front && { name: front.name, key: front.key, params: front.params },
      screens: entries.map(({ name }) => name),
      // A layout's load decides what is shown in it.
      load:
        entries.findLast(({ layout, load }) => layout && load && load.status !== 'loaded')?.load?.status ??
        front?.load?.status,
      held: tree.held && `${tree.held.type} ${tree.held.guard}`,
      states: states.map(idOf),
      modes: states.filter((state) => state.type === 'atomic' && isModeInFront(state)).map(idOf),
      outline: flows.map(({ actor }) => outlineOf((actor.getSnapshot() as AnyMachineSnapshot).context, 2)).join(),
      ownsAddress,
      address: address.pathname + address.search + address.hash,
      hasOwnUrl: !!front && port.hasUrl(front.name),
      opens: port.screensAt(ownsAddress ? location.href : coordinator.getUrl()),
      lapse: port.lapse(),
    };
  }

  /** The states that could take an event from what is on show: the innermost screens' modes, and all above them. */
  function statesInReach(port: Port, active: readonly AnyStateNode[]): AnyStateNode[] {
    const childrenOf = (state: AnyStateNode): AnyStateNode[] => Object.values(state.states);
    const modesOf = (state: AnyStateNode): AnyStateNode[] =>
      childrenOf(state).flatMap((child) => (port.isMarked(child) ? [] : [child, ...modesOf(child)]));
    const isCovered = (state: AnyStateNode): boolean =>
      childrenOf(state).some((child) => active.includes(child) && (port.isMarked(child) || isCovered(child)));
    // The columns of a split are all on show, so a control may belong to a screen under the top one.
    const hasColumns = stacksIn(port.coordinator.getTree().stack).some(({ split }) => split);
    return active.flatMap((state) => (isCovered(state) && !hasColumns ? state : [state, ...modesOf(state)]));
  }

  return {
    whereabouts,
    transitionsFor(port, actor, type) {
      const flow = port.flows().find((each) => each.actor === actor);
      const takes = (descriptor: string): boolean =>
        descriptor === type || (descriptor.endsWith('*') && `${type}.`.startsWith(descriptor.slice(0, -1)));
      const found = statesInReach(port, flow?.states ?? []).flatMap((state) =>
        [...state.transitions].flatMap(([descriptor, branches]) => (takes(descriptor) ? branches : [])),
      );
      return flow && (found.some(({ guard }) => guard) ? 'guarded' : found.length ? 'plain' : 'none');
    },
  };
}
