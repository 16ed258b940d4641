// What navchart/testing asks of the core.
export type { Intent } from '../decide/intent.ts';
export { idOf } from '../decide/judge.ts';
export { sketch } from '../decide/plan.ts';
export { checkRoot } from '../flow/check-flow.ts';
export type { InputOf, Parts, TargetName } from '../flow/inference.ts';
export { paramsFor } from '../plan/draft.ts';
export { Engine, type Memory } from '../run/engine.ts';
export type { Request } from '../run/gate.ts';
export { read } from '../run/read.ts';
export { savePlace } from '../run/save-place.ts';
export { MOVE } from '../xstate/hosted-machine.ts';
export { activeStates, transitionsOf } from '../xstate/internals.ts';
export { markEnded, restoreRecords, saveActors, type SavedActors } from '../xstate/rewind.ts';
