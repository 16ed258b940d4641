import type { InspectedEventEvent } from 'xstate';
import { frontEntry, type Outcome } from '../../core/index.ts';
import type { InspectorPort, Intent } from '../../core/ports/inspector.ts';
import { together } from '../../core/ports/listen.ts';
import type { Move } from '../../testing/move.ts';
import { dataOf } from '../../testing/source-text.ts';
import { localUrl, moveOfEvent, moveOfLoad, movesOfRequest, pendingServices, type PendingService } from './moves.ts';

/** One thing that was done to the app, and what it then showed. */
export interface Leg {
  /** The moves that may stand for it, the closest first. */
  readonly moves: readonly Move[];
  /** The loads that ended with it, or had ended ahead of it as preloads. */
  readonly endings: readonly Move[];
  readonly screen: string | undefined;
  readonly url: string;
}

/** A test starts from the load, so the oldest legs cannot be dropped. */
export const MOST_LEGS = 1000;

type Wait = NonNullable<InspectorPort['waiting']['wait']>;

/** A guard that a component has put on its screen is not there when the flows run alone. */
const isOfComponent = ({ guard }: Wait): boolean =>
  !!guard && ![...guard.screen.enter, ...guard.screen.leave].includes(guard.rule);

/** Writes down what people, services and timers do to a running app, as the moves that `replay` takes. */
export class Journey {
  readonly port: InspectorPort;
  readonly legs: Leg[] = [];
  /** The services that were running when the record began. */
  pendingAtStart: readonly PendingService[] = [];
  /** The requests, and the runs of loads, that have their moves. */
  readonly #noted = new WeakSet<object>();
  /** What has happened since the flows were last at rest. Only the first event can have come from outside. */
  #event: Move | undefined;
  #ended: { readonly intent: Intent; readonly outcome: Outcome }[] = [];
  #wait: Wait | undefined;

  constructor(port: InspectorPort) {
    this.port = port;
  }

  /** Returns the function that stops recording. */
  start(): () => void {
    const { port } = this;
    if (!this.legs.length) {
      const latest = port.latest();
      const [step] = latest?.source === 'start' ? latest.steps : [];
      const urls = [...(step?.type === 'open' ? [step.url] : []), port.coordinator.getUrl()];
      this.#add(urls.map((url) => ({ type: 'load', url: localUrl(url, port.base) })));
      this.pendingAtStart = pendingServices(port);
    }
    const events = port.actor.system.inspect((inspected) => {
      if (inspected.type === '@xstate.event') this.#event ??= moveOfEvent(port, inspected as InspectedEventEvent);
    });
    return together(
      port.watchRequests((intent, outcome) => this.#ended.push({ intent, outcome })),
      port.on('rest', () => this.#endTurn()),
      () => events.unsubscribe(),
    );
  }

  /** With no moves, the turn went on from the last leg, as when a flow navigates by itself. */
  #add(moves: readonly Move[]): void {
    const { coordinator, base } = this.port;
    if (this.legs.length === MOST_LEGS) return;
    const endings = dataOf(this.#endedLoads()) as Move[];
    const leg = moves.length ? { moves: dataOf(moves) as Move[], endings: [] } : this.legs.pop()!;
    const screen = frontEntry(coordinator.getTree())?.name;
    this.legs.push({
      ...leg,
      endings: [...leg.endings, ...endings],
      screen,
      url: localUrl(coordinator.getUrl(), base),
    });
  }

  #endedLoads(): Move[] {
    const open = this.port.loads().filter(({ owner, run }) => owner !== 'preload' && run && !this.#noted.has(run));
    return open.flatMap((job) => {
      const move = moveOfLoad(
        job,
        open.filter(({ run }) => !this.#noted.has(run!)),
      );
      if (move) this.#noted.add(job.run!);
      return move ?? [];
    });
  }

  #endTurn(): void {
    const { wait } = this.port.waiting;
    this.#add(this.#request(wait) ?? this.#answer(wait) ?? (this.#event ? [this.#event] : []));
    [this.#event, this.#ended, this.#wait] = [undefined, [], wait];
  }

  /** The request that this turn began with, if it did with one. */
  #request(wait: Wait | undefined): Move[] | undefined {
    const wasStopped = (outcome: Outcome): boolean =>
      outcome.status === 'invalid' || (outcome.status === 'refused' && outcome.guard === 'stale');
    const componentWait = this.#wait && isOfComponent(this.#wait) ? this.#wait : undefined;
    const made = this.#ended.flatMap(({ intent, outcome }) => {
      const wasHeldBack = intent === componentWait?.request.origin && /refused|superseded/.test(outcome.status);
      return wasStopped(outcome) || wasHeldBack ? [] : intent;
    });
    const intent = [...made, ...(wait && !isOfComponent(wait) ? [wait.request.origin] : [])].find(
      (each) => !this.#noted.has(each),
    );
    if (!intent || intent.source === 'start') return undefined;
    this.#noted.add(intent);
    return movesOfRequest(intent, localUrl(this.port.coordinator.getUrl(), this.port.base), this.port.base);
  }

  /** The answer to a question, or the end of an async guard, if that is what this turn was. */
  #answer(wait: Wait | undefined): Move[] | undefined {
    const before = this.#wait;
    if (!before?.guard || before === wait) return undefined;
    const outcome = this.#ended.find(({ intent }) => intent === before.request.origin)?.outcome;
    if (outcome?.status === 'superseded') return undefined;
    if (isOfComponent(before)) return [];
    const { type, guard } = before.held;
    const passes =
      !(outcome && 'guard' in outcome && outcome.guard === guard) && wait?.guard?.rule !== before.guard.rule;
    return [passes, !passes].map((is): Move =>
      type === 'question' ? { type: 'answer', leave: is } : { type: 'check', guard, passes: is },
    );
  }
}
