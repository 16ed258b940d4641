import { useState, type ReactNode } from 'react';
import type { AnyActorRef, AnyEventObject, AnyMachineSnapshot } from 'xstate';
import type { InspectorPort } from '../../core/ports/inspector.ts';
import { Part } from './part.tsx';
import { eventsOf, objectionTo, readPayload } from './possible-events.ts';

interface EventControlsProps {
  readonly port: InspectorPort;
  readonly name: string;
  readonly actor: AnyActorRef;
  readonly snapshot: AnyMachineSnapshot;
}

export function EventControls({ port, name, actor, snapshot }: EventControlsProps): ReactNode {
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<{ readonly text: string; readonly event?: AnyEventObject }>();
  const payload = readPayload(text);
  const events = eventsOf(snapshot, payload instanceof Error ? {} : payload);
  const doubted = events.some(({ type }) => type === problem?.event?.type) ? problem?.event : undefined;

  const send = (event: AnyEventObject): void => {
    setProblem(undefined);
    port.send(actor, event);
  };
  const attempt = (type: string): void => {
    if (payload instanceof Error) return setProblem({ text: payload.message });
    const event = { ...payload, type };
    const objection = objectionTo(snapshot, event);
    if (objection) setProblem({ text: objection, event });
    else send(event);
  };

  return (
    <Part title={`Send an event to ${name}`}>
      <div className="nci-row">
        {events.map(({ type, isPossible }) => (
          <button
            key={type}
            type="button"
            aria-label={`Send ${type}`}
            disabled={!isPossible}
            onClick={() => attempt(type)}
          >
            {type}
          </button>
        ))}
        {!events.length && <p className="nci-quiet">It listens for none in this state.</p>}
      </div>
      <div className="nci-field">
        <input
          aria-label="Payload, as JSON"
          value={text}
          placeholder={'Payload, such as {"name": "Ada"}'}
          autoCapitalize="off"
          spellCheck={false}
          onChange={({ target }) => {
            setText(target.value);
            setProblem(undefined);
          }}
        />
        {doubted && (
          <button type="button" onClick={() => send(doubted)}>
            Send anyway
          </button>
        )}
      </div>
      <p aria-live="polite" data-status="invalid">
        {(doubted || !problem?.event) && problem?.text}
      </p>
    </Part>
  );
}
