// Vitest's global teardown.
export { endRun as teardown } from './once-a-run.ts';
