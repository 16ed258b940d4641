/**
 * For the processes that run tests. Node 20 has no compiler between its quickest and its best, and spends a third of a
 * test's time optimising code that the test is about to leave. Without inlining it spends less.
 */
export const NODE_FLAGS = process.version.startsWith('v20.')
  ? ['--no-turbo-inlining', '--min-semi-space-size=32', '--max-semi-space-size=32']
  : [];
