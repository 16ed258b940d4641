import { createCoordinator, type AnyFlow } from '../../core/index.ts';
import { machineOf } from '../../core/internal.ts';
import { inspectorPort } from '../../core/ports/inspector.ts';
import { describeMove, type Move } from '../../testing/move.ts';
import { replay } from '../../testing/paths/replay.ts';
import { dataOf, keySource, sourceOf } from '../../testing/source-text.ts';
import { MOST_LEGS, type Journey, type Leg } from './journey.ts';
import { pendingServices } from './moves.ts';

/** The export that a test takes the root flow from. */
export interface FlowImport {
  readonly name: string;
  readonly from: string;
}

export interface Test {
  readonly source: string;
  readonly moves: number;
  /** Why it may not pass, or does not hold everything. */
  readonly doubt: string | undefined;
}

interface App {
  readonly flow: AnyFlow;
  readonly input: unknown;
}

interface Line {
  readonly move: Move;
  readonly screen: string | undefined;
  readonly url: string;
  readonly isGuess?: boolean;
}

/** The lines of a test, and the first of them that does not hold. */
interface Draft {
  readonly lines: readonly Line[];
  readonly failing: Line | undefined;
}

function lineOf({ flow, input }: App, before: readonly Line[], move: Move): Line | undefined {
  try {
    const { screen, url } = replay(flow, [...before.map((line) => line.move), move], { input });
    return { move, screen: screen?.name, url };
  } catch {
    return undefined;
  }
}

/** Services that ended before the inspector mounted, each ended with `output`. What they really gave is lost. */
function guessedEndings(app: App, { pendingAtStart }: Journey, load: Line, output: unknown): Line[] {
  const { url } = load.move as { url: string };
  const cold = createCoordinator(app.flow, { input: app.input, url, paused: true, onError() {} });
  const lines = [load];
  for (const { flow, service } of pendingServices(inspectorPort(cold)!)) {
    const wasSeen = pendingAtStart.some((each) => each.flow === flow && each.service === service);
    const line = !wasSeen && lineOf(app, lines, { type: 'resolve', flow, service, output });
    if (line) lines.push({ ...line, isGuess: true });
  }
  cold.stop();
  return lines;
}

/** Takes for each leg the first move that, replayed, shows what the app showed. */
function draftOf(app: App, journey: Journey, legs: readonly Leg[], guess: unknown): Draft {
  const lines: Line[] = [];
  let failing: Line | undefined;
  for (const { moves, endings, screen, url } of legs) {
    const tried = (move: Move): Line[] => {
      const line = lineOf(app, lines, move);
      if (!line) return [];
      const made = move.type === 'load' ? guessedEndings(app, journey, line, guess) : [line];
      // A load that a screen asked for again does not run in the test, and so has no end there.
      for (const ending of endings) made.push(...[lineOf(app, [...lines, ...made], ending) ?? []].flat());
      return made;
    };
    const holds = (made: readonly Line[]): boolean => made.at(-1)?.screen === screen && made.at(-1)?.url === url;
    const made = (failing ? undefined : moves.map(tried).find(holds)) ?? [];
    const asSeen = { move: moves[0]!, screen, url };
    if (!made.length) failing ??= asSeen;
    lines.push(...(made.length ? made : [asSeen]));
  }
  return { lines, failing };
}

/** Typing sends one event for each key, of which the last usually says it all. */
function withoutKeystrokes(legs: readonly Leg[]): Leg[] {
  const fieldOf = (leg: Leg | undefined): string | false => {
    const move = leg?.moves[0];
    return (
      move?.type === 'send' &&
      Object.keys(move.event).length > 1 &&
      [move.flow, move.event.type, leg!.screen, leg!.url].join()
    );
  };
  return legs.filter((leg, i) => !fieldOf(leg) || fieldOf(leg) !== fieldOf(legs[i + 1]));
}

function bestDraft(app: App, journey: Journey): Draft {
  const short = withoutKeystrokes(journey.legs);
  let first: Draft | undefined;
  for (const legs of short.length < journey.legs.length ? [short, journey.legs] : [short]) {
    for (const guess of [null, {}, [], true]) {
      const draft = draftOf(app, journey, legs, guess);
      if (!draft.failing) return draft;
      first ??= draft;
    }
  }
  return first!;
}

function doubtOf({ lines, failing }: Draft, { legs }: Journey): string | undefined {
  if (failing) {
    return `It fails at move ${lines.indexOf(failing) + 1}, ${describeMove(failing.move)}: the app relied on something that was not recorded, such as a restored place or a file.`;
  }
  return legs.length === MOST_LEGS ? `It ends after the first ${MOST_LEGS} things that were done.` : undefined;
}

function lineSource({ isGuess, ...line }: Line): string[] {
  const note = '  // This ended before the inspector was there, so its output is a guess.';
  return [...(isGuess ? [note] : []), `  ${sourceOf(line)},`];
}

/** A Vitest test that makes a journey's moves on the flows alone, and expects each screen and URL that was seen. */
export function testOf(journey: Journey, flowImport?: FlowImport): Test {
  const {
    app: { root },
    actor,
  } = journey.port;
  const app = { flow: machineOf(root) as unknown as AnyFlow, input: dataOf(actor.options.input) };
  const { name, from } = flowImport ?? { name: app.flow.id, from: './flow' };
  const draft = bestDraft(app, journey);
  const screens = draft.lines.flatMap(({ screen }, i, all) => (screen && screen !== all[i - 1]?.screen ? screen : []));
  const title = (screens.length > 6 ? [...screens.slice(0, 3), '…', ...screens.slice(-2)] : screens).join(' → ');
  const source = [
    `import { replay, type Move } from 'navchart/testing';`,
    `import { expect, test } from 'vitest';`,
    `import { ${name === 'flow' ? name : `${keySource(name)} as flow`} } from ${sourceOf(from)};`,
    '',
    'const journey: { move: Move; screen: string | undefined; url: string }[] = [',
    ...draft.lines.flatMap(lineSource),
    '];',
    '',
    `test(${sourceOf(title)}, () => {`,
    '  const moves = journey.map(({ move }) => move) as Move<typeof flow>[];',
    '  const seen = moves.map((move, i) => {',
    `    const { screen, url } = replay(flow, moves.slice(0, i + 1)${app.input === undefined ? '' : `, { input: ${sourceOf(app.input)} }`});`,
    '    return { move, screen: screen?.name, url };',
    '  });',
    '  expect(seen).toEqual(journey);',
    '});',
    '',
  ].join('\n');
  return { source, moves: draft.lines.length, doubt: doubtOf(draft, journey) };
}
