// What an app can do that the model cannot follow. Each of these is a gap, so that the report is not a pass.
import type { AnyStateMachine } from 'xstate';
import { machineOf, statesOf, type Site } from '../../core/internal.ts';
import { childrenOf, NAVIGATE, type Reading } from '../../core/ports/model.ts';
import { transitionsOf } from '../model/charts.ts';
import type { Samples } from '../model/samples.ts';
import { isFlow, servicesOf, stableId } from '../model/work.ts';
import { actorsIn, hasMutated } from '../search/spell.ts';
import { contextOf } from '../search/snapshots.ts';

/** The app's own actions that call something named `send`, each with its source. */
function sendingActions({ root, implementations }: AnyStateMachine): (readonly [name: string, source: string])[] {
  const inline = statesOf(root).flatMap((state) => [
    ...state.entry,
    ...state.exit,
    ...transitionsOf(state).flatMap(({ actions }) => actions),
  ]);
  return [
    ...Object.entries<unknown>(implementations.actions),
    ...inline.map((action) => [undefined, action] as const),
  ].flatMap(([name, action]) =>
    typeof action === 'function' &&
    !('resolve' in action) &&
    action.name !== NAVIGATE &&
    /\.send\s*(\?\.)?\(/.test(String(action))
      ? [[name ?? (action.name || 'an inline action'), String(action)] as const]
      : [],
  );
}

export class Behaviour {
  readonly #samples: Samples;
  readonly #senders = new Map<Site, ReturnType<typeof sendingActions>>();
  readonly #contexts = new Map<object, Site>();

  constructor(samples: Samples) {
    this.#samples = samples;
  }

  #checkActions(flow: Site, context: object): void {
    if (!this.#senders.has(flow)) this.#senders.set(flow, sendingActions(machineOf(flow)));
    for (const [name, source] of this.#senders.get(flow)!) {
      if (/\b(self|system)\b/.test(source) || actorsIn(context).some(isFlow))
        this.#samples.cannotFollow(
          flow,
          name,
          `"${name}" sends an event by calling \`send\`, and actions are not run. Use \`sendTo\`, \`raise\` or \`enqueueActions\`.`,
        );
    }
  }

  check(reading: Reading): void {
    const samples = this.#samples;
    const shown = [...reading.flows.values()].map(({ actor }) => actor);
    for (const [flow, { snapshot }] of reading.flows) {
      this.#checkActions(flow, snapshot.context as object);
      if (!samples.of(flow).ignore) this.#contexts.set(snapshot.context as object, flow);
      else
        for (const value of Object.values(contextOf(samples, flow, snapshot)))
          if (value && typeof value === 'object') this.#contexts.set(value, flow);
      for (const child of childrenOf(snapshot).filter((each) => isFlow(each) && !shown.includes(each)))
        samples.cannotFollow(
          flow,
          stableId(child),
          `the flow "${stableId(child)}" runs where it cannot be shown, so its moves are not tried. Invoke it from a state of its own.`,
        );
    }
    for (const { flow, name, actor, state } of servicesOf(reading))
      if (state.transitions.has(`xstate.snapshot.${actor.id}`))
        samples.cannotFollow(
          flow,
          name,
          `the snapshots of "${name}" have no samples, so its \`onSnapshot\` is not tried. Have the service send events, and list them in \`sends\`.`,
        );
  }

  /** States share their contexts, so one that was changed in place has changed the past too. */
  conclude(): void {
    for (const [context, flow] of this.#contexts)
      if (hasMutated(context))
        this.#samples.cannotFollow(
          flow,
          'context',
          'context is changed in place, so states cannot be told apart. Have `assign` return new values.',
        );
  }
}
