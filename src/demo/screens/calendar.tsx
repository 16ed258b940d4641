import { calendarFlow } from 'navchart/machines';
import { Toolbar, useFlow } from 'navchart/react';
import { useState, type ReactNode } from 'react';
import { eventsOn } from '../content/events.ts';
import { Icon } from '../ui/icon.tsx';
import { Problem } from '../ui/messages.tsx';
import './calendar.css';

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

const format = (date: Date, options: Intl.DateTimeFormatOptions): string => date.toLocaleDateString('en-GB', options);
const dayName = (date: Date): string => format(date, { weekday: 'long', day: 'numeric', month: 'long' });
const isSameDay = (a: Date, b: Date): boolean => a.toDateString() === b.toDateString();

/** The weeks of a date's month, Monday first, with nothing for the days of other months. */
function weeksOf(date: Date): (Date | undefined)[][] {
  const [year, month] = [date.getFullYear(), date.getMonth()];
  const blanks = (new Date(year, month, 1).getDay() + 6) % 7;
  const days = new Date(year, month + 1, 0).getDate();
  return Array.from({ length: Math.ceil((blanks + days) / 7) }, (_, week) =>
    WEEKDAYS.map((_name, weekday) => {
      const day = week * 7 + weekday - blanks + 1;
      return day >= 1 && day <= days ? new Date(year, month, day) : undefined;
    }),
  );
}

interface GridProps {
  readonly today: Date;
  readonly selected: Date;
  readonly onSelect: (day: Date) => void;
}

/** The days are radio buttons, which gives the grid one tab stop and the arrow keys. */
function Day({ day, today, selected, onSelect }: GridProps & { readonly day: Date }): ReactNode {
  const titles = eventsOn(day).map(({ title }) => title);
  return (
    <label className="day">
      <input
        type="radio"
        name="day"
        aria-label={[dayName(day), ...titles].join(', ')}
        aria-current={isSameDay(day, today) ? 'date' : undefined}
        checked={isSameDay(day, selected)}
        onChange={() => onSelect(day)}
      />
      <b>{day.getDate()}</b>
      <span className="day-events">
        {titles.map((title) => (
          <span key={title}>{title}</span>
        ))}
      </span>
    </label>
  );
}

function Grid(props: GridProps): ReactNode {
  return (
    <table className="month">
      <thead>
        <tr>
          {WEEKDAYS.map((name) => (
            <th key={name} scope="col">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {weeksOf(props.selected).map((days, week) => (
          <tr key={week}>
            {days.map((day, weekday) => (
              <td key={weekday}>{day && <Day {...props} day={day} />}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Agenda({ day }: { readonly day: Date }): ReactNode {
  const events = eventsOn(day);
  return (
    <section>
      <h2>{dayName(day)}</h2>
      <ul className="list">
        {events.map(({ title, hour, minute, place }) => (
          <li key={title} className="row event">
            <time>{[hour, minute].map((part) => String(part).padStart(2, '0')).join(':')}</time>
            <span className="row-text">
              {title}
              <small>{place}</small>
            </span>
          </li>
        ))}
        {events.length === 0 && <li className="row muted">Nothing is planned for this day.</li>}
      </ul>
    </section>
  );
}

/** Says so when the calendar could not be loaded or saved. */
export function StorageProblem(): ReactNode {
  const [snapshot, send] = useFlow(calendarFlow);
  const { error } = snapshot.context;
  return (
    error !== null && (
      <Problem onRetry={() => send({ type: 'retry' })}>
        The calendar could not be {snapshot.matches({ storage: 'loaded' }) ? 'saved' : 'loaded'}. {error}
      </Problem>
    )
  );
}

export function Month(): ReactNode {
  const [{ name, colour }, send] = useFlow(calendarFlow, ({ context }) => context.calendar);
  const [isLoading] = useFlow(calendarFlow, (snapshot) => snapshot.matches({ storage: 'loading' }));
  const [today] = useState(() => new Date());
  const [selected, setSelected] = useState(today);
  const turn = (months: number): void => setSelected(new Date(selected.getFullYear(), selected.getMonth() + months));
  return (
    <div className="page wide" data-colour={colour}>
      <Toolbar>
        <button onClick={() => send({ type: 'edit' })}>Edit</button>
      </Toolbar>
      <StorageProblem />
      <div className="beside">
        <section className="card">
          <div className="month-head">
            <div>
              <p>
                <span className={isLoading ? 'spinner' : 'swatch'} />
                <span className="calendar-name">{isLoading ? 'Loading' : name}</span>
              </p>
              <h2 aria-live="polite">{format(selected, { month: 'long', year: 'numeric' })}</h2>
            </div>
            <button className="button small" onClick={() => setSelected(today)}>
              Today
            </button>
            <button className="icon-button" aria-label="Previous month" onClick={() => turn(-1)}>
              <Icon name="left" />
            </button>
            <button className="icon-button" aria-label="Next month" onClick={() => turn(1)}>
              <Icon name="right" />
            </button>
          </div>
          <Grid today={today} selected={selected} onSelect={setSelected} />
        </section>
        <Agenda day={selected} />
      </div>
    </div>
  );
}
