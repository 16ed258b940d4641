export { createCoordinator, defineFlow } from 'navchart';
export { setup } from 'xstate';
