export type { Fault } from './checks/faults.ts';
export { explore, type Report } from './explore.ts';
export type { Coverage } from './model/coverage.ts';
export { describeMove, type Move } from './move.ts';
export type { ExploreOptions, Facts, Model } from './options.ts';
export { generatePaths, type PathOptions, type Plan } from './paths/generate.ts';
export { replay, type Sight } from './paths/replay.ts';
export { runPath, type Driver, type TestPath } from './paths/run-path.ts';
