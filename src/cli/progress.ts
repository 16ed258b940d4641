import type { Progress } from '../testing/index.ts';

/** One line on a terminal, which each call of `show` writes over. It writes nothing to a pipe or a file. */
export function progressLine(stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'>): {
  readonly show: (text: string) => void;
  readonly clear: () => void;
} {
  const show = (text: string): void => {
    if (stream.isTTY) stream.write(`\r\x1b[K${text}`);
  };
  return { show, clear: () => show('') };
}

export function describeProgress({ states, moves, seconds }: Progress): string {
  return `Checking: ${states.toLocaleString('en')} states, ${moves.toLocaleString('en')} moves, ${Math.floor(seconds)} s`;
}
