import type { EntryGuard } from '../decide/guards.ts';
import { idOf } from '../decide/judge.ts';
import { replyOf } from '../run/check.ts';
import type { Engine, LoaderFactory } from '../run/engine.ts';
import { runActor } from '../run/evaluate.ts';
import type { Ending } from './job.ts';
import { Loads, type LoadMemory, type Starter } from './loads.ts';
import { jobsOf, readServed, type Served, type Serializer } from './served.ts';

function endingOf({ app }: Engine, error: unknown): Ending {
  const reply = replyOf(app, error);
  if (!reply) return { status: 'failed', error };
  return reply === 'notFound' ? { status: reply } : { status: 'redirect', step: reply[0]! };
}

export function starterOf(engine: Engine): Starter {
  return (screen, input, end) =>
    runActor(
      screen,
      screen.options.load!,
      input,
      engine.actor.clock,
      (data) => end({ status: 'loaded', data }),
      (error) => end(endingOf(engine, error), error),
    );
}

/** The loader of a running app. With the text that a server gave, its first page loads and checks nothing again. */
export function createLoader(text?: string | null, serializer?: Serializer): LoaderFactory {
  return (engine, memory: LoadMemory, effects) => {
    let served: Served | undefined;
    try {
      served = text ? readServed(text, serializer) : undefined;
    } catch (error) {
      engine.report(error, { kind: 'storage' });
    }
    memory.jobs = served ? jobsOf(served, engine.app) : [];
    const loads = new Loads(engine, memory, starterOf(engine));
    effects.run(() => {
      loads.isLive = true;
      served = undefined;
    });
    return Object.assign(loads, {
      check(guard: EntryGuard) {
        const answer = served?.checks[idOf(guard)]?.check;
        if (answer === undefined) return undefined;
        engine.answer('check', answer);
        return () => {};
      },
    });
  };
}
