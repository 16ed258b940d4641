export { createActor, setup } from 'xstate';
