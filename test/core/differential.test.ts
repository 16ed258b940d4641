import { createCoordinator } from 'navchart';
import { expect, test, vi } from 'vitest';
import { createActor, isMachineSnapshot, SimulatedClock, type AnyActorRef } from 'xstate';
import { EVENTS, generateMachine, randomOf } from './generated-machines.ts';

const MACHINES = Number(process.env.RUNS ?? 100);

/** An actor and all under it, as plain data. */
function stateOf(actor: AnyActorRef) {
  const snapshot = actor.getSnapshot();
  if (!isMachineSnapshot(snapshot)) return snapshot.status;
  const children = Object.entries<AnyActorRef>(snapshot.children).map(([id, child]) => [id, stateOf(child)]);
  return {
    status: snapshot.status,
    value: snapshot.value,
    context: { ...snapshot.context, ref: snapshot.context.ref?.id },
    children,
  };
}

function machinesOf(actor: AnyActorRef): AnyActorRef[] {
  const snapshot = actor.getSnapshot();
  const isRunning = isMachineSnapshot(snapshot) && snapshot.status === 'active';
  return isRunning ? [actor, ...Object.values<AnyActorRef>(snapshot.children).flatMap(machinesOf)] : [];
}

/** What happened at each of 40 random steps, up to the first that XState itself fails on. */
function traceOf(seed: number, isFlow: boolean) {
  const log: string[] = [];
  const clock = new SimulatedClock();
  const logic = generateMachine(seed, isFlow, log) as any;
  let hasFailed = false;
  const onError = () => void (hasFailed = true);
  const actor = isFlow ? createCoordinator(logic, { clock, onError }).actor : createActor(logic, { clock });
  actor.subscribe({ error: onError });
  actor.on('*', ({ type }) => log.push(`emitted ${type}`));
  actor.start();
  const random = randomOf(seed + 1);
  const trace: unknown[] = [];
  while (trace.length < 40) {
    const machines = machinesOf(actor);
    if (!trace.length || random() < 0.3) clock.increment(8);
    else machines[Math.floor(random() * machines.length)]!.send({ type: EVENTS[Math.floor(random() * 4)]! });
    if (hasFailed) break;
    trace.push({ state: stateOf(actor), ids: Object.keys(actor.system.getAll()).sort(), log: log.splice(0) });
  }
  return trace;
}

test('a flow and a plain actor that get the same events agree on state, context, system ids and actions', () => {
  // XState warns of each event that reaches a stopped actor.
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  let steps = 0;
  for (let seed = 1; seed <= MACHINES; seed++) {
    const plain = traceOf(seed * 7919, false);
    expect(traceOf(seed * 7919, true).slice(0, plain.length), `machine ${seed}`).toEqual(plain);
    steps += plain.length;
  }
  expect(steps / MACHINES, 'steps compared for each machine').toBeGreaterThan(35);
});
