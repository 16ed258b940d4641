// Finds the routes that a link could be for from the tables' text alone, so that no other is read or has its flow built.
import { forEachRow, machineOf, sitesNamed, type App, type Site } from '../../flow/sites.ts';
import type { Link } from '../match.ts';
import { cached } from './cached.ts';

interface Indexed {
  readonly name: string;
  /** The segments that each of its URLs begins with, in lower case. One that is not plain text is empty. An overlay has none. */
  readonly head: readonly string[] | undefined;
}

function headOf(alias: string): string[] | undefined {
  if (alias[0] === '?') return undefined;
  const head: string[] = [];
  for (const text of alias.split('/')) {
    if (/[?*+]/.test(text)) break;
    if (text) head.push(/^[\w-]+$/.test(text) ? text.toLowerCase() : '');
  }
  return head;
}

const indexOf = /* @__PURE__ */ cached((app: App): readonly Indexed[] => {
  const index: Indexed[] = [];
  forEachRow(machineOf(app.root), ({ route = [] }, name) => {
    for (const alias of typeof route === 'string' ? [route] : route) index.push({ name, head: headOf(alias) });
  });
  return index;
});

function sitesWhere(app: App, isWanted: (head: Indexed['head']) => boolean): Site[] {
  const names = new Set<string>();
  for (const { name, head } of indexOf(app)) if (isWanted(head)) names.add(name);
  return [...names].flatMap((name) => sitesNamed(app.root, name));
}

/** The sites whose route may fit the start of the link. */
export function routesFor(app: App, { folded }: Link): Site[] {
  return sitesWhere(
    app,
    (head) => !!head && head.length <= folded.length && head.every((text, i) => !text || text === folded[i]),
  );
}

/** The sites whose route is a query alone. */
export function overlaysOf(app: App): Site[] {
  return sitesWhere(app, (head) => !head);
}
