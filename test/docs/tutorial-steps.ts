import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../tooling/scratch.ts';

export type Files = Readonly<Record<string, string>>;

/** Applies a diff as a reader would: `…` parts its edits, and the old lines of each must be in the file exactly once. */
export function edited(source: string, diff: string): string {
  return diff.split(/^ …\n/m).reduce((text, edit) => {
    const lines = edit.trimEnd().split('\n');
    const without = (sign: string) => lines.flatMap((line) => (line.startsWith(sign) ? [] : `${line.slice(1)}\n`));
    const old = `\n${without('+').join('')}`;
    const parts = text.split(old);
    if (parts.length !== 2) throw new Error(`These lines are in the file ${parts.length - 1} times:${old}`);
    return parts.join(`\n${without('-').join('')}`);
  }, source);
}

const sections = readFileSync(join(checkout, 'docs/tutorial.md'), 'utf8').split(/^## /m);

/** The code blocks of the step with this number. */
function blocksOf(step: number): { language: string; code: string }[] {
  const section = sections.find((text) => text.startsWith(`${step}. `));
  if (!section) throw new Error(`The tutorial has no step ${step}.`);
  return [...section.matchAll(/^```(\w+)\n([^]*?)^```$/gm)].map(([, language = '', code = '']) => ({ language, code }));
}

/** The reader's files once they have followed this step. */
export function filesAfter(step: number): Files {
  const files = { ...(step > 1 && filesAfter(step - 1)) };
  for (const { language, code } of blocksOf(step)) {
    if (language === 'text' || language === 'sh') continue;
    const [, name, rest = ''] = /^ ?\/\/ (\S+)\n([^]*)/.exec(code) ?? [];
    if (!name) throw new Error(`This block does not name its file:\n${code}`);
    files[name] = language === 'diff' ? edited(files[name] ?? '', rest) : code;
  }
  return files;
}

/** What this step says that the command prints. */
export const printedIn = (step: number): string => blocksOf(step).find(({ language }) => language === 'text')!.code;
