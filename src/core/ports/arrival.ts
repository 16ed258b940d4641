// How a page that has just loaded gets to where it starts. The coordinator and the checker's browser both do this.
import type { Intent } from '../decide/intent.ts';
import type { Connection, HistoryPort } from './plugin.ts';

export function firstLink(url: string | undefined, isReload?: boolean): Intent[] {
  return url === undefined ? [] : [{ kind: 'start', isReload, steps: [{ type: 'open', url }] }];
}

/** The saved place, then the place of the history entry, then the link. */
export function arrivalOf(saved: Connection | undefined, history: Connection | undefined, url?: string): Intent[] {
  const places = [...(saved?.arrival ?? []), ...(history?.arrival ?? [])];
  return [...places.map((intent, i) => ({ ...intent, isFirst: !i })), ...firstLink(url, !!history?.arrival[0])];
}

/** Makes each request once the one before has ended, and then calls `ready`. A newer request cuts it short. */
export function arrive(port: HistoryPort, [intent, ...rest]: readonly Intent[], ready?: () => void): void {
  if (!intent) return ready?.();
  port.request({ ...intent, source: 'start', animate: false }, (outcome) => {
    if (outcome.status === 'invalid') port.report(new Error(outcome.reason), { kind: 'request' });
    arrive(port, outcome.status === 'superseded' ? [] : rest, ready);
  });
}
