import { useEffect, useEffectEvent, useRef, useState, useSyncExternalStore, type ReactNode } from 'react';
import { frontStack, topOf, type Site } from '../../core/internal.ts';
import { flowName } from '../chart/names.ts';
import type { FlowImport } from '../journey/test-source.ts';
import { ChartView } from './chart-view.tsx';
import { CopyTest } from './copy-test.tsx';
import { EventControls } from './event-controls.tsx';
import { ExternalList } from './external-list.tsx';
import { LoadList } from './load-list.tsx';
import type { Recorder } from './recorder.ts';
import { RequestLog } from './request-log.tsx';
import { STYLES } from './styles.ts';
import { TreeView } from './tree-view.tsx';
import { UrlControl } from './url-control.tsx';

interface PanelProps {
  readonly id: string;
  readonly recorder: Recorder;
  readonly nonce: string | undefined;
  readonly flowImport: FlowImport | undefined;
  readonly onClose: () => void;
}

/** A flow that runs in several places says which, and its entries on paths are numbered. */
function distinctName(site: Site, flows: readonly Site[]): string {
  const name = flowName(site);
  const alike = flows.filter((other) => flowName(other) === name);
  const entries = alike.filter((other) => other.name === site.name);
  if (alike.length < 2) return name;
  return `${name} (${site.name}${entries.length > 1 ? ` ${entries.indexOf(site) + 1}` : ''})`;
}

export function Panel({ id, recorder, nonce, flowImport, onClose }: PanelProps): ReactNode {
  useSyncExternalStore(recorder.subscribe, recorder.getVersion);
  const { port } = recorder;
  const { layout, flows } = port.running();
  const front = topOf(layout, frontStack(layout))?.site;
  const frontFlow = front?.owner ?? port.app.root;

  // A choice lasts until another flow comes to the front.
  const [choice, setChoice] = useState({ site: frontFlow, frontFlow });
  if (choice.frontFlow !== frontFlow) setChoice({ site: frontFlow, frontFlow });
  const site = flows.has(choice.site) ? choice.site : frontFlow;
  const { actor, snapshot } = flows.get(site)!;
  const sites = [...flows.keys()];

  const [isLarge, setIsLarge] = useState(false);
  const panel = useRef<HTMLElement>(null);
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.isComposing) return;
    // Otherwise the sheet that the panel is in would close too.
    event.preventDefault();
    event.stopPropagation();
    onClose();
  });
  useEffect(() => {
    const element = panel.current!;
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    element.focus({ preventScroll: true });
    element.addEventListener('keydown', listener);
    return () => element.removeEventListener('keydown', listener);
  }, []);

  return (
    <section
      ref={panel}
      id={id}
      className="navchart-inspector"
      aria-label="Inspector"
      data-large={isLarge}
      dir="ltr"
      lang="en"
      tabIndex={-1}
    >
      <style nonce={nonce}>{STYLES}</style>
      <div className="nci-bar">
        <select
          aria-label="Running flow"
          value={sites.indexOf(site)}
          onChange={({ target }) => setChoice({ site: sites[Number(target.value)]!, frontFlow })}
        >
          {sites.map((each, index) => (
            <option key={each.rank} value={index}>
              {distinctName(each, sites)}
            </option>
          ))}
        </select>
        <button type="button" onClick={() => setIsLarge(!isLarge)}>
          {isLarge ? 'Shrink' : 'Enlarge'}
        </button>
        <button type="button" aria-label="Hide the panel" onClick={onClose}>
          Hide
        </button>
      </div>
      <div className="nci-body">
        <ChartView
          key={`chart ${site.rank}`}
          site={site}
          snapshot={snapshot}
          front={front?.owner === site ? front.state : undefined}
          lastStep={recorder.lastSteps.get(actor)}
          lastRequest={recorder.log[0]?.event}
        />
        <div className="nci-details">
          <TreeView tree={port.coordinator.getTree()} />
          <LoadList port={port} />
          <ExternalList port={port} />
          <EventControls key={actor.sessionId} port={port} name={flowName(site)} actor={actor} snapshot={snapshot} />
          <UrlControl coordinator={port.coordinator} />
          <CopyTest journey={recorder.journey} flowImport={flowImport} />
          <RequestLog log={recorder.log} />
        </div>
      </div>
    </section>
  );
}
