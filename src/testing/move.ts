import type { AnyFlow, Step, TabName } from '../core/index.ts';

interface InFlow {
  /** The `id` of the flow's machine. */
  readonly flow: string;
  /** Which one, counting from 0, when several that match are running. */
  readonly nth?: number;
}

interface OfService extends InFlow {
  readonly service: string;
  /** Set when it is the `load` of this screen. */
  readonly screen?: string;
}

type Event = { readonly type: string; readonly [key: string]: unknown };

/** What a search has guessed of a move. */
interface Guesses {
  /** Set when its payload, result or error has no sample, and stands for any. */
  readonly isGuess?: true;
  /** The answers that guards are taken to give, by their names. */
  readonly guards?: Readonly<Record<string, boolean>>;
}

/** One thing that a person, a service or the clock does to the app, as plain data. */
export type Move<F extends AnyFlow = AnyFlow> = Guesses & PlainMove<F>;

type PlainMove<F extends AnyFlow> =
  /** The app starts at this URL. Only ever the first move. */
  | { readonly type: 'load'; readonly url: string }
  /** A link arrives in the running app. */
  | { readonly type: 'open'; readonly url: string }
  /** The page is loaded again, with its history and, unless it has none, saved state. Async guards pass, as they did before. */
  | { readonly type: 'reload'; readonly input?: unknown; readonly savedState?: false }
  /** A value that flows declare `external` changes. */
  | { readonly type: 'external'; readonly key: string; readonly value?: unknown }
  | { readonly type: 'browserBack' | 'browserForward' }
  | { readonly type: 'back' | 'dismiss' }
  | { readonly type: 'select'; readonly tab: TabName<F> }
  /** The screen in front makes a request. */
  | { readonly type: 'request'; readonly steps: readonly Step<F>[] }
  /** The held question is answered. */
  | { readonly type: 'answer'; readonly leave: boolean }
  /** The held async guard ends. */
  | { readonly type: 'check'; readonly guard: string; readonly passes: boolean }
  /** A screen sends its flow an event, or with `service` a running service does. */
  | (InFlow & { readonly type: 'send'; readonly event: Event; readonly service?: string })
  | (OfService & { readonly type: 'resolve'; readonly output: unknown })
  /** With `notFound`, a load finds nothing, and `error` is what `notFound()` gives. */
  | (OfService & { readonly type: 'reject'; readonly error: unknown; readonly notFound?: true })
  /** The `after` timer of a state fires or, with `event`, the flow's delayed `raise` or `sendTo` of that type. */
  | (InFlow & {
      readonly type: 'wait';
      readonly state: string;
      readonly delay: number | string;
      readonly event?: string;
    });

function data(value: unknown): string {
  if (value instanceof Error) return ` ${String(value)}`;
  try {
    const text = JSON.stringify(value) as string | undefined;
    return text === undefined || text === '{}' ? '' : ` ${text}`;
  } catch {
    return ` ${Object.prototype.toString.call(value)}`;
  }
}

function describeStep({ type, ...rest }: Step): string {
  const { screen, params, ...others } = rest as { screen?: string; params?: unknown };
  return `${type}${screen ? ` ${screen}` : ''}${data(params)}${data(others)}`;
}

function describePlain(move: Move): string {
  switch (move.type) {
    case 'load':
    case 'open':
      return `${move.type} ${move.url}`;
    case 'select':
      return `select ${move.tab}`;
    case 'request':
      return move.steps.map(describeStep).join(', then ');
    case 'answer':
      return move.leave ? 'answer leave' : 'answer stay';
    case 'check':
      return `${move.guard} ${move.passes ? 'passes' : 'refuses'}`;
    case 'send': {
      const { type, ...payload } = move.event;
      return `${move.service ? `${move.service} sends` : 'send'} ${type}${data(payload)} to ${move.flow}`;
    }
    case 'resolve':
      return `${move.service} resolves${data(move.output)}`;
    case 'reject':
      return move.notFound ? `${move.service} finds nothing` : `${move.service} rejects${data(move.error)}`;
    case 'wait':
      return `wait ${move.delay}${typeof move.delay === 'number' ? ' ms' : ''} ${move.event ? `for ${move.event} ` : ''}in ${move.state}`;
    case 'external':
      return `${move.key} changes${move.isGuess ? '' : ` to${data(move.value) || ` ${move.value === undefined ? 'undefined' : '{}'}`}`}`;
    case 'browserBack':
      return 'browser Back';
    case 'browserForward':
      return 'browser Forward';
    default:
      return move.type;
  }
}

/** A move in a few words, as failures print it. */
export function describeMove(move: Move): string {
  const answers = Object.entries(move.guards ?? {}).map(
    ([name, passes]) => `"${name}" ${passes ? 'passes' : 'refuses'}`,
  );
  const text = move.isGuess && move.type === 'reject' ? `${move.service} rejects` : describePlain(move);
  return `${text}${move.isGuess ? ' with any data' : ''}${answers.length ? `, if ${answers.join(' and ')}` : ''}`;
}

export function numbered(lines: readonly string[]): string {
  return lines.map((line, i) => `  ${i + 1}. ${line}`).join('\n');
}
