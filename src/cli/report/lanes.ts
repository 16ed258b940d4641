import { isListed, type App, type Site } from '../../core/internal.ts';
import { notesOf } from '../../inspect/chart/describe-marks.ts';
import { isScreen } from '../../testing/model/front.ts';
import { counted } from './counted.ts';
import { urlPatternsOf } from './url-patterns.ts';

/** One screen on the map, however many places of the app can show it. */
export interface Card {
  readonly name: string;
  /** Absent when it is worked out from context or params. */
  readonly title: string | undefined;
  readonly urls: readonly string[];
  /** Its guards and the like, and those of the child flow that it begins. */
  readonly notes: readonly string[];
  /** The screens that lie on it. */
  readonly children: Card[];
}

/** One stack of the app, or a group of the screens that several stacks share. */
export interface Lane {
  readonly kind: string;
  readonly title: string;
  readonly notes: readonly string[];
  readonly cards: Card[];
}

export interface Region {
  readonly title: string;
  readonly lanes: readonly Lane[];
}

/** A path with more screens than this is drawn apart from its owner, and in groups. */
const SHORT_PATH = 8;

export const cardsIn = (cards: readonly Card[]): Card[] => cards.flatMap((card) => [card, ...cardsIn(card.children)]);

const firstSegment = ({ urls: [url = ''] }: Card): string => /^(?:\/:[^/]+\?)?(\/[^/?:]+)/.exec(url)?.[1] ?? '';

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

/** Groups path screens by what a link puts under them, and else by their URLs: the app's own account of what belongs together. */
function groupsOf(app: App, cards: readonly Card[]): Lane[] {
  const underOf = ({ name }: Card): unknown => app.named.get(name)![0]!.options.under;
  const tops: Card[] = [];
  for (const card of cards) {
    const below = cards.find(({ name }) => name === underOf(card));
    (below && !cardsIn([card]).includes(below) ? below.children : tops).push(card);
  }
  const titleOf = (card: Card): string => {
    const under = underOf(card);
    return card.children.length > 3 ? card.name : typeof under === 'string' ? `on ${under}` : firstSegment(card);
  };
  const byTitle = groupBy(tops, titleOf);
  const isGroup = (card: Card): boolean => cards.length > SHORT_PATH && cardsIn(byTitle.get(titleOf(card))!).length > 2;
  const groups = groupBy(tops, (card) => (isGroup(card) ? titleOf(card) : ''));
  return [...groups]
    .sort(([a], [b]) => +!a - +!b)
    .map(([title, members]) => ({
      kind: counted(cardsIn(members).length, 'screen'),
      title: title || (groups.size > 1 ? 'others' : 'path'),
      notes: [],
      cards: members,
    }));
}

/** Lays an app out as a person thinks of it: its stacks, what is presented over them, and what they share. */
export function regionsOf(app: App): Region[] {
  const lanes = new Map<Site, Lane>();
  const drawn = new Set<string>();
  const shared: { readonly owners: string; readonly card: Card }[] = [];

  const cardOf = (site: Site, inherited: readonly string[]): Card => {
    const { name, options } = site;
    drawn.add(name);
    return {
      name,
      title: typeof options.title === 'string' ? options.title : undefined,
      urls: [...new Set(app.named.get(name)!.flatMap(urlPatternsOf))],
      notes: [...inherited, ...notesOf(site)],
      children: [],
    };
  };

  const visit = (site: Site, siblings: Card[], inherited: readonly string[]): void => {
    const startsLane = site.stack === site || isListed(site);
    if (startsLane) {
      const { title, present } = site.options;
      const kind = site.kind === 'tab' ? 'tab' : (present ?? (isListed(site) ? 'flow' : 'stack'));
      const notes = isScreen(site) ? [] : [...inherited, ...notesOf(site)];
      siblings = [];
      lanes.set(site, {
        kind,
        title: site.kind === 'tab' && typeof title === 'string' ? title : site.name,
        notes,
        cards: siblings,
      });
    }
    if (!isScreen(site)) {
      const notes = startsLane ? [] : [...inherited, ...notesOf(site)];
      for (const child of site.children) visit(child, siblings, notes);
    } else if (!drawn.has(site.name)) {
      const card = cardOf(site, inherited);
      const owners = [...new Set(app.named.get(site.name)!.map(({ parent }) => parent!.name))];
      const isApart = site.kind === 'path' && (owners.length > 1 || site.parent!.pathScreens.length > SHORT_PATH);
      if (isApart) shared.push({ owners: owners.join(', '), card });
      else siblings.push(card);
      for (const child of site.children) visit(child, card.children, []);
    }
  };
  visit(app.root, [], []);

  const stacks = [...lanes].filter(([site, { cards }]) => cards.length || site.kind === 'tab');
  const partOf = ({ chain }: Site): string =>
    chain.some(isListed) ? 'pushed' : chain.some(({ options }) => options.present) ? 'presented' : 'under';
  const lanesIn = (part: string): Lane[] => stacks.flatMap(([site, lane]) => (partOf(site) === part ? lane : []));
  return [
    { title: lanesIn('under').some(({ kind }) => kind === 'tab') ? 'Tabs' : 'Stack', lanes: lanesIn('under') },
    { title: 'Presented over them', lanes: lanesIn('presented') },
    { title: 'Flows that are pushed', lanes: lanesIn('pushed') },
    ...[...groupBy(shared, ({ owners }) => owners)].map(([owners, members]) => ({
      title: `Pushed on ${owners}`,
      lanes: groupsOf(
        app,
        members.map(({ card }) => card),
      ),
    })),
  ].filter((region) => region.lanes.length);
}
