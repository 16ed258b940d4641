import { memo, type ReactNode } from 'react';
import { Part } from './part.tsx';
import type { Logged } from './recorder.ts';
import { outcomeText, stepsText } from './wording.ts';

const Row = memo(function Row({ number, event: { source, steps, from, to, outcome } }: Logged): ReactNode {
  const route =
    from?.key === to?.key
      ? `at ${to?.name ?? 'no screen'}`
      : `${from?.name ?? 'no screen'} → ${to?.name ?? 'no screen'}`;
  return (
    <tr>
      <td className="nci-quiet">{number}</td>
      <td>{source}</td>
      <td>
        <code>{stepsText(steps)}</code>
        <div className="nci-quiet">{route}</div>
      </td>
      <td data-status={outcome.status}>{outcomeText(outcome)}</td>
    </tr>
  );
});

export function RequestLog({ log }: { readonly log: readonly Logged[] }): ReactNode {
  return (
    <Part title="Requests">
      {log.length ? (
        <table aria-label="Requests, newest first">
          <thead>
            <tr>
              <th scope="col">No.</th>
              <th scope="col">Source</th>
              <th scope="col">Request</th>
              <th scope="col">Outcome</th>
            </tr>
          </thead>
          <tbody>
            {log.map((logged) => (
              <Row key={logged.number} {...logged} />
            ))}
          </tbody>
        </table>
      ) : (
        <p className="nci-quiet">None yet.</p>
      )}
    </Part>
  );
}
