import { useSyncExternalStore, type ReactNode } from 'react';
import { notices } from '../notices.ts';
import { Icon } from './icon.tsx';

export function Toasts(): ReactNode {
  const shown = useSyncExternalStore(notices.subscribe, notices.all);
  return (
    <div className="toasts">
      {shown.map((notice) => (
        <div key={notice.text} className={`toast ${notice.kind}`}>
          <Icon name={notice.kind === 'problem' ? 'alert' : 'bell'} />
          <p role={notice.kind === 'problem' ? 'alert' : 'status'}>{notice.text}</p>
          <button className="icon-button" aria-label="Dismiss" onClick={() => notices.dismiss(notice)}>
            <Icon name="cross" />
          </button>
        </div>
      ))}
    </div>
  );
}
