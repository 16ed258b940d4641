import type { ReactNode } from 'react';
import { reload } from '../../core/index.ts';
import type { InspectorPort, Job } from '../../core/ports/inspector.ts';
import { Part } from './part.tsx';
import { LOAD_STATUS, loadText, paramsText } from './wording.ts';

const AHEAD = { request: 'for the held request', preload: 'preloaded', server: 'from the server' };

function Row({ port, job }: { readonly port: InspectorPort; readonly job: Job }): ReactNode {
  const { screen, params, load, run, owner } = job;
  return (
    <li className="nci-load">
      <div>
        {screen.name} <code>{paramsText(params)}</code> <span className="nci-quiet">by {screen.options.load}</span>
        {typeof owner === 'string' && <span className="nci-quiet">, {AHEAD[owner]}</span>}
        <div data-status={LOAD_STATUS[load.status]}>{run ? loadText(load) : 'waits until it is shown'}</div>
      </div>
      {typeof owner === 'number' && run && (
        <button type="button" aria-label={`Load ${screen.name} again`} onClick={() => reload(port.coordinator, owner)}>
          Load again
        </button>
      )}
    </li>
  );
}

/** Each entry's load, and those that run ahead of an entry. An app with no `load` has no such part. */
export function LoadList({ port }: { readonly port: InspectorPort }): ReactNode {
  if (!port.app.sites.some(({ options }) => options.load)) return null;
  const jobs = port.loads();
  return (
    <Part title="Loads">
      {jobs.length ? (
        <ul>
          {jobs.map((job, i) => (
            <Row key={i} port={port} job={job} />
          ))}
        </ul>
      ) : (
        <p className="nci-quiet">None now.</p>
      )}
    </Part>
  );
}
