// For development only.
import { useMemo, useState } from 'react';
import type { AnyFlow } from '../../core/index.ts';

/** Calls `onEdit`, while rendering, when Fast Refresh brings another version of the flow. */
export function useOnEdit(flow: AnyFlow, onEdit: () => void): void {
  // Fast Refresh alone ignores the dependencies, so a flow that is made anew on each render is still read once.
  // oxlint-disable-next-line react-hooks/exhaustive-deps
  const latest = useMemo(() => flow, []);
  const [running, setRunning] = useState(latest);
  if (running === latest) return;
  setRunning(latest);
  onEdit();
}
