import { useInsertionEffect, useRef } from 'react';

/**
 * A value that follows from this render and from the value that the last commit had. Keeping it in state would render
 * the component twice on each navigation. A render that React throws away leaves no trace.
 */
export function useDerived<T>(derive: (last: T | undefined) => T): T {
  const committed = useRef<T>(undefined);
  // oxlint-disable-next-line react/refs
  const value = derive(committed.current);
  // Other kinds of effect do not run in a hidden <Activity>, although it commits.
  useInsertionEffect(() => {
    committed.current = value;
  });
  return value;
}
