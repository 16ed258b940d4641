import type { AnyActorRef, AnyMachineSnapshot, InspectedEventEvent } from 'xstate';
import type { Step } from '../../core/index.ts';
import { bySite, machineOf } from '../../core/internal.ts';
import { activeStates, type InspectorPort, type Intent, type Job } from '../../core/ports/inspector.ts';
import { serviceName } from '../../testing/model/charts.ts';
import type { Move } from '../../testing/move.ts';

export interface PendingService {
  readonly flow: string;
  readonly service: string;
}

/** A link as an app with no origin and no base path reads it. */
export function localUrl(url: string, base: string): string {
  const path = url.replace(/^https?:\/\/[^/?#]*|^[a-z][\w+.-]*:\/?|^#(?=\/)/i, '');
  const isUnderBase = base && path.startsWith(base) && /^([/?#]|$)/.test(path.slice(base.length));
  return isUnderBase ? path.slice(base.length).replace(/^\/?/, '/') : path || '/';
}

function flowAt(port: InspectorPort, actor: unknown): AnyMachineSnapshot | undefined {
  return [...port.running().flows.values()].find((flow) => flow.actor === actor)?.snapshot;
}

export function pendingServices(port: InspectorPort): PendingService[] {
  return [...port.running().flows.values()].flatMap(({ snapshot }) =>
    Object.values<AnyActorRef | undefined>(snapshot.children).flatMap((child) =>
      child && !flowAt(port, child) && child.getSnapshot().status === 'active'
        ? { flow: snapshot.machine.id, service: serviceName(child.src, child.id) }
        : [],
    ),
  );
}

/** The move that an event stands for, unless navchart or XState sent it. */
export function moveOfEvent(
  port: InspectorPort,
  { actorRef, sourceRef, event }: InspectedEventEvent,
): Move | undefined {
  const snapshot = flowAt(port, actorRef);
  if (!snapshot || /^navchart\.|^xstate\.(init|stop|snapshot)/.test(event.type)) return undefined;
  /** Names the flow, and says which it is of its entries that the move could be for. */
  const where = (couldTake: (other: AnyMachineSnapshot) => boolean): { flow: string; nth?: number } => {
    const flow = snapshot.machine.id;
    const others = [...port.running().flows.values()].map((each) => each.snapshot);
    const nth = others.filter((other) => other.machine.id === flow && couldTake(other)).indexOf(snapshot);
    return nth > 0 ? { flow, nth } : { flow };
  };
  const timerOf = (each: AnyMachineSnapshot) =>
    activeStates(each)
      .flatMap(({ after }) => after)
      .find(({ eventType }) => eventType === event.type);
  const timer = timerOf(snapshot);
  if (timer)
    return {
      type: 'wait',
      ...where((other) => !!timerOf(other)),
      state: timer.source.id,
      delay: timer.delay as number | string,
    };
  if (!sourceRef || flowAt(port, sourceRef)) return { type: 'send', ...where(() => true), event };
  const { src, id } = sourceRef as AnyActorRef;
  const work = { ...where(({ children }) => id in children), service: serviceName(src, id) };
  if (event.type.startsWith('xstate.done.')) return { type: 'resolve', ...work, output: event.output };
  if (event.type.startsWith('xstate.error.')) return { type: 'reject', ...work, error: event.error };
  return { type: 'send', ...work, event };
}

/** The move that ends a load as it has ended, if it has. `open` are the loads that no move has ended yet. */
export function moveOfLoad(job: Job, open: readonly Job[]): Move | undefined {
  const { screen, load } = job;
  const service = screen.options.load!;
  const sameService = open
    .filter((each) => each.screen.options.load === service)
    .sort((a, b) => bySite(a.screen, b.screen));
  const which = defined({
    flow: machineOf(screen.owner!).id,
    service,
    screen: screen.name,
    nth: sameService.indexOf(job) || undefined,
  });
  if (load.status === 'loaded') return { type: 'resolve', ...which, output: load.data };
  if (load.status === 'failed') return { type: 'reject', ...which, error: load.error };
  return load.status === 'notFound' ? { type: 'reject', ...which, error: undefined, notFound: true } : undefined;
}

const defined = <T extends object>(members: T): T =>
  Object.fromEntries(Object.entries(members).filter(([, value]) => value !== undefined)) as T;

/** The moves that may stand for a request which led to `url`. One that a flow made has none: it makes it again. */
export function movesOfRequest({ kind, source, steps = [], tab, below }: Intent, url: string, base: string): Move[] {
  if (source === 'flow' || kind === 'leave') return [];
  const link: Move = { type: 'open', url };
  if (kind === 'back') return [{ type: 'browserBack' }, { type: 'back' }, link];
  if (kind === 'forward') return [{ type: 'browserForward' }, link];
  const all = steps.map((step) => defined({ tab, below, ...step }) as Step);
  const [step] = all.length === 1 ? all : [];
  if (step?.type === 'open') return [{ type: 'open', url: localUrl(step.url, base) }];
  const isControl =
    step && (step.type === 'select' || (/^(back|dismiss)$/.test(step.type) && Object.keys(step).length === 1));
  // A screen that is not in front, as in a split, can make a request that the one in front cannot.
  return [isControl ? (step as Move) : { type: 'request', steps: all }, link];
}
