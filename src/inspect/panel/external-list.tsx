import type { ReactNode } from 'react';
import { machineOf, type Params } from '../../core/internal.ts';
import type { InspectorPort } from '../../core/ports/inspector.ts';
import { flowName } from '../chart/names.ts';
import { Part } from './part.tsx';
import { valueText } from './wording.ts';

/** The values that the running flows declare `external`. An app with none has no such part. */
export function ExternalList({ port }: { readonly port: InspectorPort }): ReactNode {
  const rows = [...port.running().flows].flatMap(([site, { actor, snapshot }]) =>
    Object.keys(machineOf(site).flowOptions.external ?? {}).map((key) => (
      <li key={`${actor.sessionId} ${key}`}>
        {key} <code>{valueText((snapshot.context as Params)[key])}</code>{' '}
        <span className="nci-quiet">in {flowName(site)}</span>
      </li>
    )),
  );
  return (
    rows.length > 0 && (
      <Part title="External values">
        <ul>{rows}</ul>
      </Part>
    )
  );
}
