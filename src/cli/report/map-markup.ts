import { columnsOf, type Branch } from './columns.ts';
import { counted } from './counted.ts';
import { markup, type Html } from './html.ts';
import { cardsIn, type Card, type Lane, type Region } from './lanes.ts';
import type { Way } from './ways.ts';

interface Marks extends Findings {
  /** The screens that most others lead to. Saying so on each card would bury the rest. */
  readonly commonTargets: readonly string[];
  readonly commonNotes: readonly string[];
}

export interface Findings {
  readonly ways: readonly Way[];
  readonly missed: readonly string[];
  readonly faulty: readonly string[];
  /** A screenshot of each screen that a walk reached, as a data URL. */
  readonly pictures?: ReadonlyMap<string, string> | undefined;
}

/** A card names up to this many screens that it leads to, and counts more. Choosing it lists them all. */
const NAMED_WAYS = 4;

/** What more cards than this would say is no news on any of them. */
const COMMON = 6;

/** Where a line may break: before a capital or a dot in a name, and between the parts of a URL. */
const IN_NAME = /(?<=[a-z\d])(?=[A-Z._])|(?<=[A-Z])(?=[A-Z][a-z])/;
const IN_URL = /(?=[/&])/;

function breakable(text: string, places = IN_NAME): Html[] {
  const words = text.split(places);
  return words.map((word, i) => markup`${i > 0 && markup`<wbr>`}${word}`);
}

/** A guard that is everywhere, such as that of signing in, is given by its name. */
function notesMarkup(notes: readonly string[], { commonNotes }: Marks): Html[] {
  return notes.map((note) => {
    const text = commonNotes.includes(note) ? note.split(', else ')[0]! : note;
    return markup`<span class="note" data-kind="${note.split(/[ :]/)[0]}" title="${note}">${breakable(text)}</span>`;
  });
}

function urlMarkup(url: string, index: number): Html {
  return markup`<code>${index > 0 && 'or\u00a0'}${breakable(url, IN_URL)}</code>`;
}

/** Where a screen leads, other than to the screens that are drawn under it or that a guard's note names. */
function leadsMarkup({ name, children }: Card, { ways, commonTargets }: Marks): Html | false {
  const targets = ways
    .filter(({ from, to }) => from === name && !children.some((child) => child.name === to))
    .filter(({ to }) => !commonTargets.includes(to))
    .filter(({ by }) => by.some((each) => !each.endsWith(' refuses')))
    .map(({ to }) => to);
  const text = targets.length > NAMED_WAYS ? counted(targets.length, 'screen') : targets.join(', ');
  return targets.length > 0 && markup`<span class="leads">→ ${breakable(text)}</span>`;
}

function cardMarkup(card: Card, marks: Marks): Html {
  const { name, title, urls, notes } = card;
  const flag = marks.faulty.includes(name) ? 'fault' : marks.missed.includes(name) && 'not reached';
  const isTitleNew = title && title.replace(/\W/g, '').toLowerCase() !== name.toLowerCase();
  const picture = marks.pictures?.get(name);
  return markup`<button type="button" class="card" data-screen="${name}" data-flag="${flag}" aria-pressed="false">
<span class="name"><b>${breakable(name)}</b> ${isTitleNew && markup`<span class="quiet">${breakable(title)}</span>`} ${flag && markup`<span class="flag">${flag}</span>`}</span>
${urls.map(urlMarkup)}${notesMarkup(notes, marks)}${leadsMarkup(card, marks)}${picture && markup`<img src="${picture}" alt="">`}</button>`;
}

function branchesMarkup(branches: readonly Branch[], marks: Marks): Html | false {
  const items = branches.map(({ card, isContinued, children }) => {
    const head = isContinued
      ? markup`<p class="continued">${breakable(card.name)}, continued</p>`
      : cardMarkup(card, marks);
    return markup`<li>${head}
${branchesMarkup(children, marks)}</li>`;
  });
  return items.length > 0 && markup`<ul>${items}</ul>`;
}

function laneMarkup({ kind, title, notes, cards }: Lane, marks: Marks): Html {
  const columns = columnsOf(cards, marks.pictures ? 4 : 8);
  return markup`<section class="lane" data-kind="${kind}" style="--columns: ${columns.length || 1}">
<h3>${breakable(title)} <span class="quiet">${kind}</span></h3>${notesMarkup(notes, marks)}
<div class="columns">${columns.map((column) => branchesMarkup(column, marks))}</div></section>`;
}

function commonAmong(items: readonly string[]): string[] {
  return [...new Set(items)].filter((item) => items.filter((each) => each === item).length > COMMON);
}

export function mapMarkup(regions: readonly Region[], findings: Findings): Html[] {
  const cards = cardsIn(regions.flatMap(({ lanes }) => lanes.flatMap((lane) => lane.cards)));
  const marks = {
    ...findings,
    commonTargets: commonAmong(findings.ways.flatMap(({ to, by }) => (by.includes('push') ? [] : to))),
    commonNotes: commonAmong(cards.flatMap(({ notes }) => notes)),
  };
  return regions.map(
    ({ title, lanes }) => markup`<section class="region"><h2>${title}</h2>
<div class="lanes">${lanes.map((lane) => laneMarkup(lane, marks))}</div></section>`,
  );
}
