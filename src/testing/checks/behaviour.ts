// What an app can do that the model cannot follow. Each of these is a gap, so that the report is not a pass.
import type { AnyActor } from 'xstate';
import { machineOf, type Site } from '../../core/internal.ts';
import { childrenOf, type Reading } from '../../core/ports/model.ts';
import { flowSitesOf } from '../model/charts.ts';
import type { Samples } from '../model/samples.ts';
import type { Trace } from '../model/trace.ts';
import { isFlow, servicesOf, stableId } from '../model/work.ts';
import { hasMutated } from '../serialize.ts';
import { contextOf } from '../state/snapshots.ts';
import { holdsActor } from './senders.ts';

export class Behaviour {
  readonly #samples: Samples;
  readonly #contexts = new Map<object, Site>();

  constructor(samples: Samples) {
    this.#samples = samples;
  }

  checkActions({ actions }: Trace): void {
    const { app } = this.#samples;
    for (const action of actions.filter(holdsActor)) {
      const { type, info } = action;
      const name = type === '(anonymous)' ? 'an inline action' : type;
      this.#samples.cannotFollow(
        flowSitesOf(app).find((flow) => machineOf(flow) === (info.self as AnyActor).logic) ?? app.root,
        name,
        `"${name}" gets hold of a flow's actor, so it may send an event, and actions are not run. Use \`sendTo\`, \`raise\` or \`enqueueActions\`. If it sends nothing, have it take only the data that it needs.`,
      );
    }
  }

  check(reading: Reading): void {
    const samples = this.#samples;
    const shown = [...reading.flows.values()].map(({ actor }) => actor);
    for (const [flow, { snapshot }] of reading.flows) {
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
