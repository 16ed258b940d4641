import { useLayoutEffect, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { useScope } from '../screens/scope.ts';

/** Shows its children in the navigation bar of the screen that renders it. */
export function Toolbar({ children }: { readonly children?: ReactNode }): ReactNode {
  const { toolbar } = useScope();
  const [slot, setSlot] = useState<Element | null>();
  // The slot is in the page only once the bar has been committed.
  // oxlint-disable-next-line react/set-state-in-effect
  useLayoutEffect(() => setSlot(toolbar.current), [toolbar]);
  return slot && createPortal(children, slot);
}

/** Where a navigation bar of your own shows the screen's `Toolbar`. */
export function ToolbarSlot(): ReactNode {
  return <div className="navchart-toolbar" ref={useScope().toolbar} />;
}
