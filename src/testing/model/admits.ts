import type { AnyMachineSnapshot } from 'xstate';
import type { Params, Site } from '../../core/internal.ts';
import { holds } from '../../core/ports/model.ts';

/** The first of a screen's enter guards that would refuse these params, were its flow as in this snapshot. */
export function refusingRule(
  screen: Site,
  params: Params,
  snapshot: AnyMachineSnapshot,
  onThrow = (): void => {},
): Site['enter'][number] | undefined {
  // With the snapshot given, no guard can tell where its entry would be.
  const entry = { site: screen, index: -1, key: 0, screen, params, isLeaving: false };
  return screen.enter.find((rule) => !holds({ ...entry, rule }, () => snapshot, onThrow));
}
