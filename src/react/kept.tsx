import { Activity, useState, type ReactNode } from 'react';

/** Keeps its children's state while they are hidden. Unlike a bare <Activity>, it builds nothing until first shown. */
export function Kept({ isShown, children }: { readonly isShown: boolean; readonly children: ReactNode }): ReactNode {
  const [isBuilt, setIsBuilt] = useState(isShown);
  if (isShown && !isBuilt) setIsBuilt(true);
  return isBuilt && <Activity mode={isShown ? 'visible' : 'hidden'}>{children}</Activity>;
}
