import { useId, type ReactNode } from 'react';

/** A titled part of the panel. Its title is no heading, so that the app's outline stays its own. */
export function Part({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className="nci-part" role="group" aria-labelledby={id}>
      <div id={id} className="nci-title">
        {title}
      </div>
      {children}
    </div>
  );
}
