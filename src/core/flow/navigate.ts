import type { AnyActorRef } from 'xstate';
import type { Step } from '../request.ts';
import { hosts, NAVIGATE } from '../xstate/host.ts';
import type { FlowHost } from './slots.ts';

type Steps = Step | readonly Step[];

/**
 * An action that makes a request, for what a transition cannot say: push on a path, select a tab, open a link.
 * It acts on the flow's own stack and meets the same guards as any request. Its names are checked when it runs.
 *
 * @example
 * on: { openFolder: { actions: navigate(({ event }) => ({ type: 'push', screen: 'folder', params: event.params })) } }
 */
export function navigate<Context, Event>(
  steps: Steps | ((args: { context: NoInfer<Context>; event: NoInfer<Event> }) => Steps),
): (args: { context: Context; event: Event; self: unknown }) => void {
  const action = (args: { context: Context; event: Event; self: unknown }): void => {
    const self = args.self as AnyActorRef;
    (hosts.get(self.system) as FlowHost | undefined)?.navigate(
      self,
      [typeof steps === 'function' ? steps(args) : steps].flat(),
    );
  };
  return Object.defineProperty(action, 'name', { value: NAVIGATE });
}
