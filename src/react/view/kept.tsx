import { Activity, type ReactNode } from 'react';
import { useDerived } from '../hooks/use-derived.ts';

/** Keeps its children's state while they are hidden. Unlike a bare <Activity>, it builds nothing until first shown. */
export function Kept({ isShown, children }: { readonly isShown: boolean; readonly children: ReactNode }): ReactNode {
  const isBuilt = useDerived<boolean>((wasBuilt) => wasBuilt || isShown);
  return isBuilt && <Activity mode={isShown ? 'visible' : 'hidden'}>{children}</Activity>;
}
