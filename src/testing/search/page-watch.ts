// Watches that the search may go on treating the screens of paths as `Pages` does.
import type { Step } from '../../core/index.ts';
import { visibleSites, type Site } from '../../core/internal.ts';
import { findFlow } from '../../core/ports/model.ts';
import { frontSite } from '../model/front.ts';
import { describeMove } from '../move.ts';
import type { Pages } from './pages.ts';
import { STACK_VERBS } from './reach.ts';
import type { Made } from './touches.ts';

/** Steps that are the app's own, and say which page they mean, can tell it from its kin. */
function checkNames(pages: Pages, steps: readonly Step[], { after }: Made, isOwnSetParams: boolean): void {
  for (const step of steps) {
    if (step.type === 'popTo')
      pages.tellApart(
        pages.all.filter(({ site }) => site.name === step.screen),
        'a request pops to it',
      );
    const front = frontSite(after.layout);
    if (step.type === 'open')
      pages.tellApart(
        pages.all.filter(({ site }) => site.name === front?.name),
        'a request opens its URL',
      );
    if (step.type === 'setParams' && !isOwnSetParams && front?.kind === 'path')
      pages.tellApart(pages.all, 'a flow sets the params of whichever screen is in front');
  }
}

/** A path may be left out only while no move depends on it, and it comes back with a person free to change it. */
export function checkPages(
  pages: Pages,
  made: Made,
  parked: readonly Site[],
  isHeld: boolean,
  isTooDeep: boolean,
): void {
  if (!pages.all.length) return;
  const { offer, trace, before, after } = made;
  const { move } = offer;
  // Only a request names a page, and only one or a change of screens involves a path.
  if (!trace.navigations.length && !trace.requests.length && move.type !== 'request') return;
  const own = [
    ...(move.type === 'request' && !offer.adds ? move.steps : []),
    ...trace.requests.flatMap(({ steps }) => steps),
  ];
  checkNames(pages, own, made, move.type === 'request' && own.length === 1);

  if (!parked.length) return;
  const ended = trace.navigations.flatMap(({ outcome, steps }) => (outcome.status === 'superseded' ? [] : steps));
  const steps = [...new Set([...ended, ...own])];
  const askers = trace.requests.flatMap(({ actor }) => findFlow(before, actor) ?? []).filter(({ parent }) => parent);
  const front = frontSite(after.layout);
  const relative = own.filter(({ type }) => (STACK_VERBS.includes(type) || type === 'back') && type !== 'popToRoot');
  const isActedOn = (owner: Site): boolean =>
    relative.some(({ tab, below }) => {
      if (below || tab !== undefined) return below || tab === owner.stack.name;
      // It may follow whatever has brought the stack to the front.
      return (
        steps.length > 1 || askers.some(({ stack }) => stack === owner.stack) || !pages.isParked(after.layout, owner)
      );
    }) ||
    // A link is pushed on a path that is on show, even under a presentation.
    (isTooDeep &&
      visibleSites(before.layout).includes(owner) &&
      pages.recorded(before.layout, owner).length < (before.layout.get(owner)!.path?.length ?? 0));
  const comesBackBound = (owner: Site): boolean =>
    after.layout.get(owner)?.key === before.layout.get(owner)!.key &&
    !pages.isParked(after.layout, owner) &&
    (isHeld || (front?.kind === 'path' ? front.parent : front) !== owner) &&
    // A link to a screen above the path says what all of the path is.
    !(steps.some(({ type }) => type === 'open') && front?.chain.includes(owner));
  const found = parked.filter((owner) => isActedOn(owner) || comesBackBound(owner));
  if (found.length) pages.remember(found, `"${describeMove(move)}" depends on it then`);
}
