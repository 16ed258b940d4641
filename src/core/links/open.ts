import { isWithin, type App } from '../flow/sites.ts';
import { Invalid } from '../params.ts';
import { paramsFor, type Draft } from '../plan/draft.ts';
import { screensOf } from '../plan/layout.ts';
import { reveal } from '../plan/verbs.ts';
import { formatQuery, type Address } from './address.ts';
import { matchAddress, type Match } from './match.ts';

function build(draft: Draft, pieces: readonly Pick<Match, 'site' | 'params'>[]): void {
  const last = pieces.at(-1)!.site;
  const target = last.kind === 'path' ? last.parent! : last;
  for (const site of target.chain.slice(1)) {
    // An ancestor whose params the URL does not hold keeps those that it has.
    const params =
      site.pattern?.segments.length || site.pattern?.query.length || site === last
        ? pieces.find((piece) => piece.site === site)?.params
        : undefined;
    draft.enter(site, params ?? draft.layout.get(site)?.params ?? paramsFor(site, undefined));
    const onPath = pieces.filter((piece) => site.pathScreens.includes(piece.site));
    draft.setPath(
      site,
      0,
      onPath.map((piece) => ({ name: piece.site.name, params: piece.params })),
    );
  }
  const first = screensOf(draft.layout, target.stack).find((site) => isWithin(site, target));
  if (first && first !== target) draft.popTo({ site: first, index: -1 });
  else draft.clearAbove(target);
  reveal(draft, target);
  draft.target = target;
}

/** Turns a URL into a whole place: its tab, its stack with every ancestor, and its presentation. */
export function openAddress(draft: Draft, app: App, address: Address): void {
  const matched = matchAddress(app.root, address);
  if (matched) {
    // In an app where no screen claims `/`, that URL asks for nothing.
    if (matched.pieces.length) build(draft, matched.pieces);
    draft.leftovers = formatQuery(matched.unclaimed) + address.fragment;
    return;
  }
  const url = `/${address.segments.join('/')}${formatQuery(address.query)}`;
  const site = app.sites.find(({ pattern }) => pattern?.isFallback);
  if (!site) throw new Invalid(`No screen has the URL ${url}. Give a screen \`url: '*'\` to show for such links.`);
  build(draft, [{ site, params: { url } }]);
  draft.leftovers = address.fragment;
  draft.isNotFound = true;
}
