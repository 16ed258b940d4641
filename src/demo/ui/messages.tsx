import type { ReactNode } from 'react';
import { Icon, type IconName } from './icon.tsx';

interface ProblemProps {
  readonly onRetry?: () => void;
  readonly children: ReactNode;
}

export function Problem({ onRetry, children }: ProblemProps): ReactNode {
  return (
    <div className="banner problem">
      <Icon name="alert" />
      <p role="alert">{children}</p>
      {onRetry && (
        <button type="button" className="button small" onClick={onRetry}>
          Retry
        </button>
      )}
    </div>
  );
}

export function Status({ children }: { readonly children: ReactNode }): ReactNode {
  return (
    <div className="banner">
      <Icon name="info" />
      <p role="status">{children}</p>
    </div>
  );
}

interface SplashProps {
  readonly icon: IconName;
  readonly title: string;
  readonly children?: ReactNode;
}

/** An icon and a few words: for what is empty, missing or finished. */
export function Splash({ icon, title, children }: SplashProps): ReactNode {
  return (
    <div className="splash">
      <span className="tile large">
        <Icon name={icon} />
      </span>
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}
