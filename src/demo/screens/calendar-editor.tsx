import { CALENDAR_COLOURS, calendarFlow } from 'navchart/machines';
import { useFlow } from 'navchart/react';
import type { ReactNode } from 'react';
import { Field, Form, Submit } from '../ui/form.tsx';
import { Icon } from '../ui/icon.tsx';
import { Choice } from '../ui/row.tsx';
import { StorageProblem } from './calendar.tsx';

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

export function EditCalendar(): ReactNode {
  const [snapshot, send] = useFlow(calendarFlow);
  const { name, colour } = { ...snapshot.context.calendar, ...snapshot.context.draft };
  return (
    <Form onSubmit={() => send({ type: 'save' })}>
      <StorageProblem />
      <Field
        label="Calendar name"
        autoComplete="off"
        value={name}
        problem={snapshot.hasTag('nameMissing') && 'The name cannot be empty. Enter one to save.'}
        onChange={(typed) => send({ type: 'setName', name: typed })}
      />
      <div className="list">
        <div className="row">
          <span className="row-text">
            <button type="button" onClick={() => send({ type: 'chooseColour' })}>
              Colour
            </button>
          </span>
          <span className="swatch" data-colour={colour} />
          <span className="muted">{capitalised(colour)}</span>
          <Icon name="right" />
        </div>
      </div>
      <Submit isBusy={snapshot.matches({ storage: 'loading' })}>Save</Submit>
    </Form>
  );
}

export function ChooseColour(): ReactNode {
  const [snapshot, send] = useFlow(calendarFlow);
  const { calendar, draft } = snapshot.context;
  return (
    <Form onSubmit={() => send({ type: 'save' })}>
      <StorageProblem />
      <div className="list" role="radiogroup" aria-label="Colours">
        {CALENDAR_COLOURS.map((colour) => (
          <Choice
            key={colour}
            group="colour"
            label={capitalised(colour)}
            start={<span className="swatch large" data-colour={colour} />}
            isChosen={colour === (draft.colour ?? calendar.colour)}
            onChoose={() => send({ type: 'setColour', colour })}
          />
        ))}
      </div>
      <Submit isBusy={snapshot.matches({ storage: 'loading' })}>Save</Submit>
    </Form>
  );
}
