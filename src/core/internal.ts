// The words that navchart's other entry points share with the core: sites, layouts and places. None of it is public.
// What each entry point may do with a running coordinator is in ports/.
export { FlowMachine } from './flow/flow-machine.ts';
export type { Slot } from './flow/slots.ts';
export { contains, statesOf } from './flow/marks.ts';
export { finishEventOf } from './flow/options.ts';
export {
  appOf,
  bySite,
  followersOf,
  isAfter,
  isLevel,
  isListed,
  isWithin,
  machineOf,
  ownerOf,
  pathOwnerOf,
  pathSite,
  runNameOf,
  type App,
  type Site,
} from './flow/sites.ts';
export { afterBase, type Links } from './links/address.ts';
export { formatUrl } from './links/format.ts';
export { Invalid, isEqual, isRecord, NO_PARAMS, type Params } from './params.ts';
export * from './plan/layout.ts';
export { placeOf, type Place } from './plan/place.ts';
export { twoCopies } from './flow/two-copies.ts';
