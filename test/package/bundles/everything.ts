// Every export that an app can ship. Namespaces, because `export *` drops a name used twice.
export * as core from 'navchart';
export * as browser from 'navchart/browser';
export * as react from 'navchart/react';
// No flow can be written without it.
export { setup } from 'xstate';
