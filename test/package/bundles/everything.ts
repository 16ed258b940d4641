// The entry of the bundle that the size budget is about. Namespaces, because `export *` drops a name used twice.
export * as core from 'navchart';
export * as browser from 'navchart/browser';
export * as react from 'navchart/react';
// No flow can be written without it.
export { setup } from 'xstate';
