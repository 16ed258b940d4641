import { useLayoutEffect, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { useScope, type Scope } from '../screens/scope.ts';

export interface ToolbarProps {
  /** Which end of the bar: `'start'` is the leading one, after Back. `'end'` by default. */
  readonly side?: 'start' | 'end';
  readonly children?: ReactNode;
}

/** The slots that each screen's bar has. */
const slots = new WeakMap<Scope, { start?: Element | null; end?: Element | null }>();

/**
 * Shows its children in the navigation bar of the screen that renders it.
 *
 * @example
 * <Toolbar side="start"><button onClick={() => nav.present('menu')}>Menu</button></Toolbar>
 */
export function Toolbar({ side = 'end', children }: ToolbarProps): ReactNode {
  const scope = useScope();
  const [slot, setSlot] = useState<Element | null>();
  // The slot is in the page only once the bar has been committed. An app's own bar may have just the one.
  // oxlint-disable-next-line react/set-state-in-effect
  useLayoutEffect(() => setSlot(slots.get(scope)?.[side] ?? slots.get(scope)?.end), [scope, side]);
  return slot && createPortal(children, slot);
}

/** Where a navigation bar of your own shows the screen's `Toolbar` for that side. */
export function ToolbarSlot({ side = 'end' }: Pick<ToolbarProps, 'side'>): ReactNode {
  const scope = useScope();
  return (
    <div
      className={side === 'end' ? 'navchart-toolbar' : 'navchart-start-toolbar'}
      ref={(slot) => void slots.set(scope, { ...slots.get(scope), [side]: slot })}
    />
  );
}
