import type { AnyFlow } from '../core/index.ts';
import { chartOf, type Arrow, type Box } from './chart/chart.ts';

export interface MermaidOptions {
  /** Top to bottom (the default), or left to right. */
  readonly direction?: 'TB' | 'LR';
}

/**
 * Mermaid reads a label as Markdown, HTML and its own syntax at once, so all but plain words become entity codes.
 * It also takes any line that holds "direction TB" for a statement, and trims the spaces at either end.
 */
function escape(text: string): string {
  const special = /[^\p{L}\p{N} ,.()“”→[\]]|(?<=direction| |^) | $|(?<=\[)\[|(?<=\])\(|(?<=^\d+)[.)]|(?<=www)\./giu;
  return text.replace(special, (character) => `#${character.codePointAt(0)};`) || '#32;';
}

function labelOf({ name, role, notes, children }: Box): string {
  const heading = escape(name) + (role && ` (${escape(role)})`);
  // Mermaid leaves room for one line at the top of a box that holds others.
  return [heading, ...(children.length ? [] : notes.map(({ text }) => escape(text)))].join('<br>');
}

function arrowLine({ from, to, isVerb, lines }: Arrow): string {
  const label = lines.map(({ text }) => (isVerb ? `<i>${escape(text)}</i>` : escape(text))).join('<br>');
  return `${from.kind === 'start' ? '[*]' : from.id} --> ${to.id}${label && `: ${label}`}`;
}

const indent = (line: string): string => `  ${line}`;

function inside(box: Box, arrows: readonly Arrow[]): string[] {
  const starts = arrows.filter(({ from }) => from.kind === 'start' && box.children.includes(from));
  const children = box.children.filter(({ kind }) => kind !== 'start').map((child) => declare(child, arrows));
  const divider = box.state?.type === 'parallel' ? ['--'] : [];
  return [...children.flatMap((lines, index) => (index ? [...divider, ...lines] : lines)), ...starts.map(arrowLine)];
}

function declare(box: Box, arrows: readonly Arrow[]): string[] {
  const head = `state "${labelOf(box)}" as ${box.id}`;
  if (!box.children.length) return [head];
  const notes = box.notes.map(({ text }) => escape(text)).join('<br>');
  const note = notes ? [`state "${notes}" as ${box.id}_notes`, `class ${box.id}_notes notes`] : [];
  return [`${head} {`, ...[...note, ...inside(box, arrows)].map(indent), '}'];
}

/**
 * Writes a flow as a Mermaid state diagram: its states and transitions, its screens' guards, and in italics what
 * requests can do besides. A child flow is one box. Any name is safe.
 *
 * @example
 * writeFileSync('calendar.mmd', toMermaid(calendarFlow));
 */
export function toMermaid(flow: AnyFlow, { direction = 'TB' }: MermaidOptions = {}): string {
  if (direction !== 'TB' && direction !== 'LR') {
    throw new TypeError(`"${String(direction)}" is not a direction. Use "TB" or "LR".`);
  }
  const { root, arrows } = chartOf(flow);
  const needsBox = root.state!.type !== 'compound' || root.notes.length > 0;
  const lines = [
    `direction ${direction}`,
    'classDef notes fill:none,stroke:none',
    ...(needsBox ? declare(root, arrows) : inside(root, arrows)),
    ...arrows.filter(({ from }) => from.kind !== 'start').map(arrowLine),
  ];
  return ['stateDiagram-v2', ...lines.map(indent), ''].join('\n');
}
