import { createContext, useInsertionEffect, useLayoutEffect, useReducer, useState } from 'react';
import type { Coordinator, CoordinatorOptions, AnyFlow } from '../../core/index.ts';
import { hasEntry, keysLapsingWith, viewPort } from '../../core/ports/view.ts';
import { useDerived } from '../hooks/use-derived.ts';

type Values = CoordinatorOptions<AnyFlow>['external'];

const NONE: readonly number[] = [];

const lapsing = new WeakMap<Coordinator, readonly number[]>();

/**
 * The keys of the entries whose guards the values of the host's latest render refuse. The coordinator hears of those
 * values only as that render commits, and a screen that counts on its guard would meanwhile throw on `user.name`.
 */
export const lapsingIn = (coordinator: Coordinator): readonly number[] => lapsing.get(coordinator) ?? NONE;

export const LapsingContext = createContext(NONE);

function isSame(a: Values = {}, b: Values = {}): boolean {
  return Object.keys({ ...a, ...b }).every((key) => Object.is(a[key], b[key]));
}

/** Keeps a coordinator's `external` values equal to those that its component renders with. */
export function useExternal(coordinator: Coordinator, given: Values): void {
  const values = useDerived<Values>((last) => (last && isSame(last, given) ? last : given));
  useDerived<Values>((last) => {
    const known = lapsingIn(coordinator);
    // Those that have gone may still be animating out. Any other is from a render that React threw away.
    const keys =
      values && last && values !== last
        ? keysLapsingWith(coordinator, values)
        : known.filter((key) => !hasEntry(coordinator, key));
    if (keys.join() !== known.join()) lapsing.set(coordinator, keys);
    return values;
  });
  const [requests] = useState<(() => void)[]>([]);
  const [, render] = useReducer(() => ({}), {});
  const isFed = !!values;

  // The screens' own effects run before the host's, and may navigate.
  useInsertionEffect(() => values && viewPort(coordinator).external.feed(values), [coordinator, values]);
  useLayoutEffect(() => values && coordinator.setExternal(values), [coordinator, values]);
  useLayoutEffect(() => requests.splice(0).forEach((run) => run()));
  // After `setUser(user); nav.open(next)`, only React's next render knows the user, so the request waits for that.
  useLayoutEffect(() => {
    if (!isFed) return undefined;
    const { page } = viewPort(coordinator);
    page.beforeRequest = (run) => {
      requests.push(run);
      render();
    };
    return () => {
      page.beforeRequest = undefined;
      requests.splice(0).forEach((run) => run());
    };
  }, [coordinator, isFed, requests]);
}
