import type { AnyTransitionDefinition } from 'xstate';
import type { App } from '../../core/internal.ts';
import type { Coverage, ScreenEdge } from '../../testing/index.ts';
import { nameTransitions, serviceName } from '../../testing/model/charts.ts';
import { isScreen } from '../../testing/model/front.ts';
import { screenOf, type Turn } from './judge.ts';
import { modeOf } from './moves.ts';
import { transitionId } from './page/values.ts';
import { describeStep, untroubled } from './steps.ts';

/** The view's own ways, which every screen has. */
export const EVERYWHERE: readonly string[] = ['back', 'dismiss', 'select'];

interface Goal {
  readonly name: string;
  readonly state: string;
  readonly event: string;
  /** For an `onError`: the service. */
  readonly failure: string | undefined;
}

function goalOf({ source, eventType }: AnyTransitionDefinition, name: string): Goal {
  const failed = source.invoke.find(({ id }) => eventType === `xstate.error.actor.${id}`);
  return {
    name,
    state: `${source.machine.id} ${source.id}`,
    event: eventType,
    failure: failed && serviceName(failed.src, failed.id),
  };
}

/** What a walk has reached, and what stood in the way of the rest. */
export class Tally {
  readonly #app: App;
  readonly #screens: readonly string[];
  readonly #transitions: readonly string[];
  readonly #seen = new Set<string>();
  /** By `transitionId`. */
  readonly #untaken: Map<string, Goal>;
  readonly #edges = new Map<string, ScreenEdge>();
  /** Each sentence, with the test of whether it still explains anything. */
  readonly #obstacles = new Map<string, () => boolean>();
  /** The controls that were pressed, and the events of forms that led on. */
  readonly #worked = new Set<string>();
  readonly #failures = new Set<string>();

  constructor(app: App) {
    const names = [...nameTransitions(app)];
    this.#app = app;
    this.#screens = [...new Set(app.sites.filter(isScreen).map(({ name }) => name))];
    this.#transitions = [...new Set(names.map(([, name]) => name))];
    this.#untaken = new Map(names.map(([transition, name]) => [transitionId(transition), goalOf(transition, name)]));
  }

  #awaits(test: (goal: Goal) => boolean): boolean {
    for (const goal of this.#untaken.values()) if (test(goal)) return true;
    return false;
  }

  readonly awaitsEvent = (type: string, states: readonly string[]): boolean =>
    this.#awaits(({ event, state }) => event === type && states.includes(state));

  readonly awaitsFailure = (service: string): boolean => this.#awaits(({ failure }) => failure === service);

  readonly awaitsScreen = (): boolean => this.#screens.some((name) => !this.#seen.has(name));

  add(turn: Turn): void {
    const { step, after } = turn;
    const front = screenOf(after);
    // A screen that always starts with another on top is never in front.
    const chain = this.#app.named.get(front!)?.[0]?.chain ?? [];
    const under = chain.slice(
      Math.max(
        0,
        chain.findLastIndex(({ isInitial }) => !isInitial),
      ),
    );
    for (const name of [front, ...under.map((site) => site.name)]) this.#seen.add(name!);
    for (const id of after.log.transitions) this.#untaken.delete(id);
    if ('press' in step) this.#worked.add(step.press);
    this.#addEdge(turn);
    this.#addObstacles(turn);
  }

  #addEdge({ before, step, after }: Turn): void {
    const [from, to] = [screenOf(before), screenOf(after)];
    const isCommon = after.log.requests.some(({ steps }) => steps.some(({ type }) => EVERYWHERE.includes(type)));
    if (!from || !to || from === to || 'open' in step || 'browser' in step || isCommon || before!.app!.held) return;
    const by = step.fail ? `${step.fail} fails` : 'press' in step ? `“${step.press}”` : describeStep(untroubled(step));
    const id = JSON.stringify([from, to]);
    if (!this.#edges.has(id)) this.#edges.set(id, { from, to, by });
  }

  #addObstacles({ before, after }: Turn): void {
    const note = (sentence: string, matters = (): boolean => true): unknown => this.#obstacles.set(sentence, matters);
    const { errors, events, requests } = after.log;
    for (const { name, why } of after.unpressed) {
      if (why === 'marked') note(`"${name}" has \`data-navchart-skip\`.`);
      if (why === 'disabled') note(`"${name}" was always disabled.`, () => !this.#worked.has(name));
    }
    for (const { service, isInjected, message, name } of errors) {
      const sentence = `"${service?.name}" failed by itself: ${message.slice(0, 160)}`;
      if (service && !isInjected && name !== 'NotFound' && !this.#failures.has(service.name)) {
        this.#failures.add(service.name);
        note(sentence);
      }
    }
    for (const { type, transitions } of before?.fields.length ? events : []) {
      const sent = `${type} from the form on "${screenOf(before)}"`;
      if (modeOf(before!) !== modeOf(after) || after.log.started.length) this.#worked.add(sent);
      if (transitions === 'guarded')
        note(
          `${sent} never got past its guard. \`live.fields\` in the model can give other values.`,
          () => !this.#worked.has(sent),
        );
    }
    const guards = requests.flatMap(({ outcome }) => ('guard' in outcome ? outcome.guard : []));
    for (const guard of [...guards, ...(after.app?.held?.split(' ').slice(1) ?? [])]) {
      const guardsMissed = (): boolean =>
        this.#app.sites.some(
          (site) =>
            isScreen(site) &&
            !this.#seen.has(site.name) &&
            site.chain.some(({ enter }) => enter.some(({ name }) => name === guard)),
        );
      note(
        `The guard "${guard}" turned the walk away. \`live.signIn\` or \`live.fields\` in the model may get past it.`,
        guardsMissed,
      );
    }
  }

  get edges(): ScreenEdge[] {
    return [...this.#edges.values()];
  }

  get obstacles(): string[] {
    return [...this.#obstacles].flatMap(([sentence, matters]) => (matters() ? sentence : []));
  }

  get coverage(): Coverage {
    const count = ({ length: total }: readonly string[], missed: string[]): Coverage['screens'] => ({
      covered: total - missed.length,
      total,
      missed,
    });
    return {
      screens: count(
        this.#screens,
        this.#screens.filter((name) => !this.#seen.has(name)),
      ),
      transitions: count(this.#transitions, [...new Set([...this.#untaken.values()].map(({ name }) => name))]),
    };
  }
}
