import { useState, type ReactNode, type SubmitEvent } from 'react';

interface Writing {
  readonly submit: (event: SubmitEvent<HTMLFormElement>) => void;
  readonly isBusy: boolean;
  /** What to show when the server could not be reached. The form keeps what was typed. */
  readonly problem: ReactNode;
}

export function useWrite(send: (form: HTMLFormElement) => Promise<void>): Writing {
  const [status, setStatus] = useState<'idle' | 'busy' | 'failed'>('idle');
  return {
    submit(event) {
      event.preventDefault();
      setStatus('busy');
      send(event.currentTarget).then(
        () => setStatus('idle'),
        () => setStatus('failed'),
      );
    },
    isBusy: status === 'busy',
    problem: status === 'failed' && (
      <p className="problem" role="alert">
        That did not go through. Please try again.
      </p>
    ),
  };
}
