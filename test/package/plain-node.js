// Run by plain Node in a project that has only navchart and XState.
import assert from 'node:assert/strict';
import * as core from 'navchart';
import * as machines from 'navchart/machines';
import { createActor, StateMachine } from 'xstate';

assert.notDeepEqual(Object.keys(core), []);
const flows = Object.entries(machines).filter(([, value]) => value instanceof StateMachine);
assert.notDeepEqual(flows, []);
const running = flows.filter(([, flow]) => createActor(flow).getSnapshot().status === 'active');
assert.notDeepEqual(running, []);
console.log('ran');
