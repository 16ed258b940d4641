import type { AnyFlow, Stack } from '../../core/index.ts';
import { describeMove, replay, type ExploreOptions, type Fault, type Sight } from '../../testing/index.ts';

/** What is shown after one move of a fault. */
export interface FaultStep {
  readonly move: string;
  readonly url: string;
  /** From the bottom of the root stack to the screen in front. */
  readonly screens: readonly string[];
  readonly held: string | undefined;
  /** A screenshot, as a data URL. */
  readonly picture?: string | undefined;
}

function namesIn({ entries }: Stack): string[] {
  return entries.flatMap((entry) =>
    entry.type === 'tabs' ? namesIn(entry.tabs.find(({ name }) => name === entry.selected)!.stack) : entry.name,
  );
}

function stepOf(move: string, { url, tree: { stack, presentations, held } }: Sight): FaultStep {
  const screens = [stack, ...presentations.map((presentation) => presentation.stack)].flatMap(namesIn);
  return {
    move,
    url,
    screens,
    held: held && (held.type === 'question' ? `asks “${held.question.title}”` : `waits for ${held.guard}`),
  };
}

/** The first step is always the start of the app, whether or not the fault's first move is a `load`. */
export function stepsOf(flow: AnyFlow, { moves }: Fault, options: ExploreOptions): FaultStep[] {
  if (!moves.length) return [];
  const steps = moves.map((move, i) => stepOf(describeMove(move), replay(flow, moves.slice(0, i + 1), options)));
  return moves[0]?.type === 'load' ? steps : [stepOf('start', replay(flow, [], options)), ...steps];
}
