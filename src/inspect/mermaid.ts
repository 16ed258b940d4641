import type { AnyFlow } from '../core/index.ts';
import { boxesOf, chartOf, type Arrow, type Box } from './chart/chart.ts';

/**
 * Mermaid reads a label as Markdown, HTML and its own syntax at once, so all but plain words become entity codes.
 * It also takes any line that holds "direction TB" for a statement, and trims the spaces at either end.
 */
function escape(text: string): string {
  const special = /[^\p{L}\p{N} ,.()“”→[\]]|(?<=direction| |^) | $|(?<=\[)\[|(?<=\])\(|(?<=^\d+)[.)]|(?<=www)\./giu;
  return text.replace(special, (character) => `#${character.codePointAt(0)};`) || '#32;';
}

const indent = (line: string): string => `  ${line}`;
const idOf = ({ kind, id }: Box): string => (kind === 'start' ? '[*]' : id);
const hasNotesBox = ({ children, notes }: Box): boolean => children.length > 0 && notes.length > 0;

/**
 * The arrows between a box's children. Mermaid misplaces an arrow that crosses a border, or fails to draw at all, so
 * such an arrow stops at the border and its label names the state inside.
 */
function arrowsIn({ children }: Box, arrows: readonly Arrow[]): string[] {
  const around = (end: Box): Box | undefined => children.find((child) => boxesOf(child).includes(end));
  const labels = new Map<string, string[]>();
  for (const { from, to, isVerb, lines } of arrows) {
    const [source, target] = [around(from), around(to)];
    if (!source || !target || source === target) continue;
    const ends = (source === from ? '' : ` from ${from.name}`) + (target === to ? '' : ` → ${to.name}`);
    const texts = lines.map(({ text }) => (isVerb ? `<i>${escape(text + ends)}</i>` : escape(text + ends)));
    const key = `${idOf(source)} --> ${target.id}`;
    labels.set(key, [...(labels.get(key) ?? []), ...texts]);
  }
  return [...labels].map(([key, texts]) => {
    const separator = texts.some((text) => text.includes(' ')) ? '<br>' : ', ';
    return texts.length ? `${key}: ${texts.join(separator)}` : key;
  });
}

function inside(box: Box, arrows: readonly Arrow[]): string[] {
  const states = box.children.filter(({ kind }) => kind !== 'start').flatMap((child) => declare(child, arrows));
  // Mermaid lines up states that no arrow joins across its direction. Regions fit a page better as a column.
  return [...(box.state?.type === 'parallel' ? ['direction LR'] : []), ...states, ...arrowsIn(box, arrows)];
}

function declare(box: Box, arrows: readonly Arrow[]): string[] {
  const heading = escape(box.name) + (box.role && ` (${escape(box.role)})`);
  const notes = box.notes.map(({ text }) => escape(text));
  if (!box.children.length) return [`state "${[heading, ...notes].join('<br>')}" as ${box.id}`];
  // Mermaid leaves room for one line at the top of a box that holds others, so the notes get a box with no border.
  const notesBox = hasNotesBox(box) ? [`state "${notes.join('<br>')}" as ${box.id}_notes`] : [];
  return [`state "${heading}" as ${box.id} {`, ...[...inside(box, arrows), ...notesBox].map(indent), '}'];
}

/**
 * Writes a flow as a Mermaid state diagram: its states and transitions, its screens' guards, and in italics what
 * requests can do besides. A child flow is one box. Any name is safe.
 *
 * @example
 * writeFileSync('calendar.mmd', toMermaid(calendarFlow));
 */
export function toMermaid(flow: AnyFlow): string {
  const { root, arrows } = chartOf(flow);
  const needsBox = root.state!.type !== 'compound' || root.notes.length > 0;
  const notes = boxesOf(root)
    .filter(hasNotesBox)
    .map(({ id }) => `${id}_notes`);
  const lines = [
    ...(needsBox ? declare(root, arrows) : inside(root, arrows)),
    ...(notes.length ? ['classDef notes fill:none,stroke:none', `class ${notes.join(',')} notes`] : []),
  ];
  return ['stateDiagram-v2', ...lines.map(indent), ''].join('\n');
}
