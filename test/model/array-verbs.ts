// What each verb means, on plain arrays. It shares no code with navchart. An entry is known by its identity.

/** `began` is the entry that started a child flow, once its first screen has been replaced. */
export type Entry = { name: string; id?: number; began?: Entry };
export type Place = { tabs: Record<string, Entry[]>; selected: string; sheets: Entry[][] };

export class Nonsense extends Error {}

/** The screen that each screen lies on. */
const UNDER = {
  detail: 'home',
  edit: 'detail',
  colour: 'edit',
  account: 'home',
  vault: 'home',
  first: 'home',
  second: 'first',
  folder: 'library',
  note: 'library',
  extraPage: 'extra',
  about: 'menu',
  help: 'form',
};
/** A child flow's name stands for its first screen. */
const FIRST_SCREEN = { wizard: 'first', signIn: 'form' };
const PRESENTED = ['menu', 'player', 'notice', 'form'];
const RIVAL = { menu: 'player', player: 'menu' };
export const HAS_ID = ['detail', 'folder', 'note'];

export const chainTo = (name: string): string[] => (UNDER[name] ? [...chainTo(UNDER[name]), name] : [name]);
export const frontOf = (place: Place) => place.sheets.at(-1) ?? place.tabs[place.selected]!;
export const entriesOf = (place: Place) => [...Object.values(place.tabs), ...place.sheets].flat();

export function copyOf({ tabs, selected, sheets }: Place): Place {
  const copies = Object.entries(tabs).map(([name, stack]) => [name, [...stack]]);
  return { tabs: Object.fromEntries(copies), selected, sheets: sheets.map((stack) => [...stack]) };
}

function need(condition: unknown): asserts condition {
  if (!condition) throw new Nonsense();
}

function entryFor({ screen, params }: any): Entry {
  const name = FIRST_SCREEN[screen] ?? screen;
  need(HAS_ID.includes(name) === (params !== undefined));
  return params ? { name, id: params.id } : { name };
}

/** Screens that are skipped on the way are taken from `old`, or else must do without params. */
function push(stack: Entry[], entry: Entry, old: Entry[] = []) {
  const top = stack.at(-1)?.name;
  if (UNDER[entry.name] === 'library') {
    need(top === 'library' || top === 'folder');
    return void stack.push(entry);
  }
  const chain = chainTo(entry.name).slice(0, -1);
  need(top && chain.includes(top));
  const between = chain.slice(chain.indexOf(top) + 1);
  stack.push(
    ...between.map((screen) => ({ ...(old.find(({ name }) => name === screen) ?? entryFor({ screen })) })),
    entry,
  );
}

/** Makes `stack` read as `wanted`, keeping the entries that are already in place. */
function become(stack: Entry[], wanted: Entry[]) {
  let same = 0;
  while (same < wanted.length && stack[same]?.name === wanted[same]!.name && stack[same]!.id === wanted[same]!.id)
    same++;
  stack.splice(same, Infinity, ...wanted.slice(same));
}

function present(place: Place, name: string): Entry[] {
  need(PRESENTED.includes(name));
  const shown = place.sheets.find(([root]) => root!.name === name);
  if (shown) return (place.sheets = place.sheets.slice(0, place.sheets.indexOf(shown) + 1)).at(-1)!;
  place.sheets = [...place.sheets.filter(([root]) => root!.name !== RIVAL[name]), [{ name }]];
  return place.sheets.at(-1)!;
}

function go(place: Place, step, from: Entry[]) {
  const entry = entryFor(step);
  const chain = chainTo(entry.name);
  const root = chain[0]!;
  const stack = PRESENTED.includes(root) ? present(place, root) : place.tabs[root]!;
  if (UNDER[entry.name] === 'library' && stack === from) push(stack, entry);
  else if (!(step.screen in FIRST_SCREEN && stack.some(({ name }) => name === entry.name))) {
    const ancestors = chain
      .slice(0, -1)
      .map((name) => stack.find((each) => each.name === name) ?? entryFor({ screen: name }));
    become(stack, [...ancestors, entry]);
  }
  if (!PRESENTED.includes(root)) Object.assign(place, { selected: root, sheets: [] });
}

function stackFor(place: Place, { tab, below }: any): Entry[] {
  need(!below || place.sheets.length);
  return below ? (place.sheets.at(-2) ?? place.tabs[place.selected]!) : tab ? place.tabs[tab]! : frontOf(place);
}

/** Changes `place` by one step, or throws `Nonsense`. A link carries the stack that it spells. */
export function applyStep(place: Place, step) {
  const stack = stackFor(place, step.type === 'select' ? {} : step);
  const pop = (count: number) => {
    need(count >= 1 && count < stack.length);
    stack.length -= count;
  };
  const dismiss = () => need(place.sheets.pop());
  const verbs = {
    push: () => push(stack, entryFor(step)),
    pop: () => pop(step.count),
    popToRoot: () => stack.splice(1),
    popTo() {
      const index = stack.findLastIndex(({ name }) => name === (FIRST_SCREEN[step.screen] ?? step.screen));
      need(index >= 0);
      stack.length = index + 1;
    },
    replace() {
      const entry = entryFor(step);
      if (stack.length === 1 && place.sheets.includes(stack)) {
        const [root] = chainTo(entry.name);
        // A screen inside a presentation that is not on show brings that presentation.
        const isInside =
          root !== entry.name && PRESENTED.includes(root!) && !place.sheets.some(([first]) => first!.name === root);
        place.sheets = place.sheets.filter((other) => other !== stack);
        return isInside ? go(place, step, stack) : present(place, entry.name);
      }
      const old = stack.pop();
      need(old && !chainTo(entry.name).slice(0, -1).includes(old.name));
      if (old.name === step.screen) entry.began = old.began ?? old;
      return push(stack, entry);
    },
    setPath() {
      need(stack[0]);
      const wanted = [stack[0]];
      for (const target of step.path) push(wanted, entryFor(target), stack);
      become(stack, wanted);
    },
    select: () => (place.selected === step.tab ? place.tabs[step.tab]!.splice(1) : (place.selected = step.tab)),
    present: () => present(place, entryFor(step).name),
    go: () => go(place, step, stack),
    back: () => (stack.length > 1 ? pop(1) : dismiss()),
    dismiss,
    dismissAll: () => (place.sheets = []),
    open() {
      const root = step.stack[0].name;
      become(
        place.tabs[root]!,
        step.stack.map((entry) => ({ ...entry })),
      );
      Object.assign(place, { selected: root, sheets: [] });
    },
  };
  verbs[step.type]();
}

const PIECES = { home: '', first: '/wizard', extraPage: '/page' };

export function urlOf(stack: Entry[]): string {
  return stack.map(({ name, id }) => PIECES[name] ?? `/${name}${id ? `/${id}` : ''}`).join('') || '/';
}
