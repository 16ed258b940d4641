// What navchart's other entry points use of the core. None of it is public.
export { engineOf, listen, type Connection, type Plugin, type PluginParts } from './coordinator.ts';
export { FlowMachine, MOVE, type Slot } from './flow/flow-machine.ts';
export { appOf, followersOf, isWithin, machineOf, pathSite, type App, type Site } from './flow/sites.ts';
export { readAddress, type Links } from './links/address.ts';
export { formatUrl } from './links/format.ts';
export { toHref } from './navigation.ts';
export { Invalid, isEqual, isRecord, NO_PARAMS, type Params } from './params.ts';
export {
  countEntries,
  depthOf,
  findKey,
  frontStack,
  lastOf,
  nestedStacks,
  presentationsOf,
  screensOf,
  selectedTab,
  sharedLength,
  siteAt,
  sitesOf,
  topOf,
  visibleSites,
  type Layout,
} from './plan/layout.ts';
export { placeOf, type Place } from './plan/place.ts';
export { Engine, isSuccess } from './run/engine.ts';
export { checkpointsOf, passes } from './run/guards.ts';
export { layoutAfter, planWish, positionOf, type Wish } from './run/plan-request.ts';
export { findFlow } from './run/read.ts';
export { sendFrom } from './run/send-from.ts';
export { savePlace, layoutToReturnTo } from './run/save-place.ts';
export { contains, statesOf } from './flow/marks.ts';
export { activeStates } from './flow/xstate-internals.ts';
export { checkRoot } from './flow/check-flow.ts';
export { type InputOf, type Parts, type TargetName } from './flow/inference.ts';
export { paramsFor } from './plan/draft.ts';
export { OpenReceipt } from './run/receipt.ts';
