// Whose state could decide how a request ends, or be changed by it, even where this time it was not.
import type { Step } from '../../../core/index.ts';
import type { App, Site } from '../../../core/internal.ts';
import type { Region, Regions } from '../../state/regions.ts';
import { isRemovable } from '../../state/couplings.ts';

export const STACK_VERBS: readonly string[] = ['push', 'pop', 'popTo', 'popToRoot', 'replace', 'setPath', 'setParams'];

export interface Asker {
  readonly region: Region;
  /** Set for a flow's `navigate`. That follows other changes, so it matters who could refuse it. */
  readonly flow?: Site | undefined;
  /** True when it could just as well have come while another region was in front. */
  readonly isInBackground: boolean;
  /** True when something is presented, so that another region's presentation may lie under it. */
  readonly isPresenting: boolean;
}

const presenting = (regions: Regions): Region[] => [
  ...regions.having('presents', ({ options }) => !!options.present),
  ...regions.all.filter((region) => regions.isPresented(region)),
];

/** The tabs whose leave guards a request of the rest can meet. */
export function guardedTabs(regions: Regions): Region[] {
  return regions.having(
    'bars removal',
    (site) => site.leave.length > 0 && regions.of(site).kind === 'tab' && isRemovable(regions.of(site)),
  );
}

/** Any request supersedes a check or a load, and overtakes a divert, whoever holds them. */
export function holdingRegions(regions: Regions): Region[] {
  return regions.having(
    'holds',
    ({ enter, leave, options }) => !!options.hold || [...enter, ...leave].some(({ check, divert }) => check ?? divert),
  );
}

function namedBy({ named }: App, regions: Regions, step: Step, { region, isInBackground }: Asker): Region[] {
  const names = step.type === 'setPath' ? step.path.map(({ screen }) => screen) : 'screen' in step ? [step.screen] : [];
  return names.flatMap((name) => {
    const namesakes = (named.get(name) ?? []).map((site) => regions.of(site));
    // Of screens with one name, the nearest is meant, and for the rest that depends on what is in front.
    return namesakes.includes(region) && !(isInBackground && region === regions.rest) ? [] : namesakes;
  });
}

/** For a step that can close presentations, or pop the tabs. */
function closedBy(regions: Regions, { type }: Step, asker: Asker, isFirst: boolean): Region[] {
  const { region, flow, isInBackground } = asker;
  const isTopOnly = type === 'dismiss' || type === 'back';
  if (!isTopOnly && type !== 'go' && type !== 'dismissAll') return [];
  const mayRefuse =
    flow && (isInBackground || asker.isPresenting)
      ? regions.having(
          'bars closing',
          (site) => site.leave.length > 0 && site.chain.some(({ options }) => !!options.present),
        )
      : [];
  const mayBeOnTop = isTopOnly && (isInBackground || !isFirst) ? presenting(regions) : [];
  // A presented flow that only closes itself has ended, which the rest meets in each of its own states.
  const mayShowOverRest = regions.isPresented(region)
    ? type === 'go'
    : regions.isSelfContained(region)
      ? type === 'dismissAll'
      : type !== 'go' || presenting(regions).includes(region);
  return [...mayRefuse, ...mayBeOnTop, ...(isInBackground || mayShowOverRest ? [regions.rest] : [])];
}

function selectedBy(app: App, regions: Regions, step: Step, asker: Asker, isAlone: boolean): Region[] {
  const tabs = app.sites.filter(({ kind, name }) => kind === 'tab' && name === step.tab).map((tab) => regions.of(tab));
  if (step.type !== 'select') return tabs;
  // From one of the rest's own tabs, it is no more than a press on the tab bar.
  const isPress = isAlone && asker.region === regions.rest && !asker.isInBackground;
  return isPress ? [] : [regions.rest, ...tabs];
}

export function reachOf(app: App, regions: Regions, steps: readonly Step[], asker: Asker): Region[] {
  const { flow, region, isInBackground } = asker;
  const reached = steps.flatMap((step, i) => {
    // The root flow, and a step that follows a change of stack, act on whatever is in front.
    const isOnOwnStack = (!flow || flow.parent) && steps.slice(0, i).every(({ type }) => STACK_VERBS.includes(type));
    // So does a flow whose stack has the tabs on top.
    const isOverTabs = flow && regions.all.some((each) => each.kind === 'tab' && each.parent!.stack === flow.stack);
    const isRelative = step.type === 'back' || STACK_VERBS.includes(step.type);
    if (step.type === 'open' || step.below || (isRelative && step.tab === undefined && (!isOnOwnStack || isOverTabs)))
      return regions.all;
    return [
      ...namedBy(app, regions, step, asker),
      ...selectedBy(app, regions, step, asker, steps.length === 1),
      ...closedBy(regions, step, asker, i === 0),
    ];
  });
  return [
    region,
    ...reached,
    ...(isInBackground ? holdingRegions(regions) : []),
    ...(flow && region === regions.rest ? guardedTabs(regions) : []),
  ];
}
