// The screens of a path that is not in front are left out of a state (state/pages.ts). A person who comes back to that
// stack can pop them and push any others, so nothing is lost with them, and tabs that share screens add up.
//
// That holds only while no move depends on such a path, and it comes back with the person free to change it.
import { visibleSites, type Site } from '../../core/internal.ts';
import { findFlow } from '../../core/ports/model.ts';
import { frontSite } from '../model/front.ts';
import { describeMove } from '../move.ts';
import type { Made, MoveResult } from '../search/move-result.ts';
import type { Reduction } from '../search/reduction.ts';
import type { Search } from '../search/search.ts';
import type { Pages } from '../state/pages.ts';
import { STACK_VERBS } from './parts/reach.ts';

export class HiddenPaths implements Reduction {
  readonly #pages: Pages;

  constructor(search: Search) {
    this.#pages = search.stepper.detail.pages;
  }

  onMove({ made, isTooDeep }: MoveResult): void {
    for (const each of made) if (each.outlineBefore.hidden.length) this.#check(each, isTooDeep);
  }

  #check({ offer, trace, before, after, outlineBefore, isHeld }: Made, isTooDeep: boolean): void {
    const pages = this.#pages;
    const { move } = offer;
    // Only a request, or a change of screens, involves a path.
    if (!trace.navigations.length && !trace.requests.length && move.type !== 'request') return;
    const own = [
      ...(move.type === 'request' && !offer.adds ? move.steps : []),
      ...trace.requests.flatMap(({ steps }) => steps),
    ];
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
          steps.length > 1 || askers.some(({ stack }) => stack === owner.stack) || !pages.isHidden(after.layout, owner)
        );
      }) ||
      // A link is pushed on a path that is on show, even under a presentation.
      (isTooDeep &&
        visibleSites(before.layout).includes(owner) &&
        pages.recorded(before.layout, owner).length < (before.layout.get(owner)!.path?.length ?? 0));
    const comesBackBound = (owner: Site): boolean =>
      after.layout.get(owner)?.key === before.layout.get(owner)!.key &&
      !pages.isHidden(after.layout, owner) &&
      (isHeld || (front?.kind === 'path' ? front.parent : front) !== owner) &&
      // A link to a screen above the path says what all of the path is.
      !(steps.some(({ type }) => type === 'open') && !!front?.chain.includes(owner));
    const found = outlineBefore.hidden.filter((owner) => isActedOn(owner) || comesBackBound(owner));
    if (found.length) pages.remember(found, `"${describeMove(move)}" depends on it then`);
  }
}
