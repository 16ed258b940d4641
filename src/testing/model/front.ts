import { frontStack, siteAt, topOf, type Layout, type Site } from '../../core/internal.ts';

/** The screen in front, if anything is shown. */
export function frontSite(layout: Layout): Site | undefined {
  const top = topOf(layout, frontStack(layout));
  return top && siteAt(layout, top);
}

/** The screen in front, and the screens under it that always start with it on top. */
export function screensSeen(layout: Layout): string[] {
  const front = frontSite(layout);
  const chain = front?.chain ?? [];
  const from = Math.max(
    0,
    chain.findLastIndex(({ isInitial }) => !isInitial),
  );
  return chain.slice(from).flatMap((site) => (site.stack === front!.stack && isScreen(site) ? site.name : []));
}

export function isScreen({ kind }: Site): boolean {
  return kind === 'screen' || kind === 'path';
}
