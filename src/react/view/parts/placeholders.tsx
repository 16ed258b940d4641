import type { ReactNode } from 'react';
import type { FailureProps, PlaceholderProps } from './components.ts';

export function Loading({ labels }: PlaceholderProps): ReactNode {
  return (
    <div className="navchart-loading" role="status" aria-label={labels.loading}>
      <span className="navchart-spoken">{labels.loading}</span>
    </div>
  );
}

export function Progress({ labels }: PlaceholderProps): ReactNode {
  return <div className="navchart-progress" role="progressbar" aria-label={labels.loading} />;
}

export function Failure({ labels, onRetry }: FailureProps): ReactNode {
  return (
    <div className="navchart-failure">
      <p role="alert">{labels.failed}</p>
      <button type="button" onClick={onRetry}>
        {labels.retry}
      </button>
    </div>
  );
}

export function EmptyColumn({ labels }: PlaceholderProps): ReactNode {
  return <span>{labels.nothingSelected}</span>;
}
