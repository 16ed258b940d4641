/**
 * For the processes that run tests. Node 20 has no compiler between its quickest and its best, and spends a third of a
 * test's time optimising code that the test is about to leave. A larger budget makes it wait for what stays hot. Later
 * versions have such a compiler, and refuse the flag.
 */
export const NODE_FLAGS = process.version.startsWith('v20.')
  ? ['--interrupt-budget=500000', '--min-semi-space-size=32', '--max-semi-space-size=32']
  : [];
