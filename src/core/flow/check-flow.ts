// A faulty definition throws, naming the state and the fix. What needs a flow to be built is found when the flow first
// starts, so that an app pays only for the flows that it shows. Development looks at every flow at once.
import type { AnyStateMachine } from 'xstate';
import { checkClaims, checkNames, isFirstOfRoute } from './checks/check-clashes.ts';
import { checkPosition } from './checks/check-position.ts';
import { checkAllGuards, checkTable } from './checks/check-table.ts';
import { failFor, type Fail } from './checks/fault.ts';
import type { FlowMachine } from './flow-machine.ts';
import { appOf, indexOf, sitesAround, type Site } from './sites.ts';

declare const process: { readonly env: { readonly NODE_ENV?: string } };

function showsAtOnce(site: Site): boolean {
  return site.isInitial && (site.kind === 'flow' ? site.states.some(showsAtOnce) : site.kind !== 'tab');
}

function holdsScreen(site: Site): boolean {
  return site.kind === 'screen' || !!site.child || site.states.some(holdsScreen);
}

function checkState(site: Site, fail: Fail): void {
  const { kind, options, parent } = site;
  const coversSomething =
    options.present ?? (!indexOf(parent!) && (parent!.kind === 'screen' || parent!.kind === 'tabs'));
  if (kind !== 'tab' && coversSomething && !site.rest)
    fail('there is no resting state to return to when it is closed. Put an `idle` state beside it.');
  if (options.present && site.isInitial) fail('a presentation cannot be an initial state. Start in `idle`.');
  if (kind === 'stack' && site.states.length)
    fail('it has a `stack`, so it cannot hold screens too. List them in that.');
  if (kind === 'tab' && !site.enter.length && !holdsScreen(site))
    fail('this tab has no screen. Add a row for it or for a state in it, or give it `shouldSelect`.');
  const first = kind !== 'tab' && showsAtOnce(site) && parent!.states.find(showsAtOnce);
  if (first && first !== site)
    fail(
      `it is always shown, and so is "${first.name}". For tabs, give their parallel state a row with \`tabs\`; otherwise start one region in \`idle\`.`,
    );
  if (options.path && indexOf(site))
    fail('a layout that starts at a screen cannot have a path. Give it to that screen.');
}

function checkStates(flow: FlowMachine): void {
  for (const sites of appOf(flow).root.inside.values()) {
    for (const site of sites) {
      const fail = failFor(flow, site.name);
      checkState(site, fail);
      checkPosition(site, fail);
    }
  }
}

/** `chart` is the machine that the flow was defined from. */
export function checkFlow(flow: FlowMachine, chart: AnyStateMachine = flow): void {
  checkTable(flow, chart.root);
  const rows = checkNames(flow);
  checkAllGuards(flow, rows);
  checkClaims(flow, rows);
  flow.checkAtStart(checkStates);
  if (process.env.NODE_ENV === 'production') return;
  flow.check();
  // A link that one of these faults stops is `invalid`, with the reason, in any build.
  for (const site of appOf(flow).sites) if (isFirstOfRoute(site)) checkPosition(site, failFor(flow, site.name));
}

/** What can only be judged once it is known which flow is the root. */
export function checkRoot(flow: FlowMachine): void {
  if (!flow.table) throw new Error('createCoordinator() needs a flow. Pass the machine to defineFlow() first.');
  const { root } = appOf(flow);
  flow.check();
  const firstIn = (site: Site): Site[] => [site, ...site.states.filter(({ isInitial }) => isInitial).flatMap(firstIn)];
  const tabs = sitesAround(root, (row) => !!row.tabs).filter(({ kind }) => kind === 'tab');
  for (const site of [root, ...tabs].flatMap(firstIn)) {
    if (site.kind !== 'tab' && site.enter.some((rule) => !rule.redirect))
      failFor(
        flow,
        site.name,
      )(
        'it is the first screen of the app or of a tab, so nothing can show when its enter guard refuses. Add a `redirect`, or guard the tab with `shouldSelect`.',
      );
  }
}
