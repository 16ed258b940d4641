import type { AnyMachineSnapshot } from 'xstate';
import type { Params, Site } from '../../core/internal.ts';
import { holds } from '../../core/ports/model.ts';

/** True when a screen's enter guards would let it in with these params, were its flow as in this snapshot. */
export function admits(screen: Site, params: Params, snapshot: AnyMachineSnapshot, onThrow = (): void => {}): boolean {
  // With the snapshot given, no guard can tell where its entry would be.
  const entry = { site: screen, index: -1, key: 0, screen, params, isLeaving: false };
  return screen.enter.every((rule) => holds({ ...entry, rule }, () => snapshot, onThrow));
}
