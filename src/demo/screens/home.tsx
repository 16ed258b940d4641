import { tabsFlow } from 'navchart/machines';
import { Link, useFlow } from 'navchart/react';
import { useState, type ReactNode } from 'react';
import { eventsOn } from '../content/events.ts';
import { NOTIFICATION_DELAY_SECONDS, scheduleNotification } from '../notification.ts';
import { Icon } from '../ui/icon.tsx';
import { Problem, Splash } from '../ui/messages.tsx';
import { Row } from '../ui/row.tsx';
import './home.css';

function greetingAt(hour: number): string {
  return hour < 12 ? 'Good morning' : hour < 18 ? 'Good afternoon' : 'Good evening';
}

function NotificationRow(): ReactNode {
  const [isWaiting, setIsWaiting] = useState(false);
  const schedule = (): void => {
    setIsWaiting(true);
    scheduleNotification(() => setIsWaiting(false));
  };
  return (
    <Row
      icon="bell"
      detail={
        isWaiting ? 'On its way. Go wherever you like.' : `Opens a recipe in ${NOTIFICATION_DELAY_SECONDS} seconds`
      }
      end={isWaiting ? <span className="spinner" /> : null}
    >
      <button onClick={schedule}>Send a notification</button>
    </Row>
  );
}

export function Home(): ReactNode {
  const [{ account, error }, send] = useFlow(tabsFlow, ({ context }) => context);
  const [now] = useState(() => new Date());
  const plans = eventsOn(now).map(({ title }) => title);
  return (
    <div className="page">
      <section className="hero">
        <p>{now.toLocaleDateString('en-GB', { weekday: 'long', day: 'numeric', month: 'long' })}</p>
        <strong>{greetingAt(now.getHours())}</strong>
        <p>{plans.length ? `Today: ${plans.join(', ')}` : 'Nothing is planned for today.'}</p>
        <button className="button" onClick={() => send({ type: 'openCalendar' })}>
          <Icon name="calendar" />
          Open calendar
        </button>
      </section>

      {error && <Problem onRetry={() => send({ type: 'retry' })}>A reload would undo this change. {error}</Problem>}

      <section>
        <h2>You</h2>
        <ul className="list">
          <Row icon="person" detail={account ? 'You are signed in' : 'Asks who you are first'}>
            <button onClick={() => send({ type: 'openAccount' })}>Account</button>
          </Row>
          <Row icon="key" detail={account ? 'As someone else' : 'If you have been here before'}>
            <button onClick={() => send({ type: 'signIn' })}>Sign in</button>
          </Row>
          <Row icon="plus" detail="Three short steps">
            <button onClick={() => send({ type: 'signUp' })}>Sign up</button>
          </Row>
        </ul>
      </section>

      <section>
        <h2>From outside the app</h2>
        <ul className="list">
          <NotificationRow />
        </ul>
      </section>
    </div>
  );
}

export function NotFound(): ReactNode {
  return (
    <div className="page narrow">
      <Splash icon="compass" title="There is nothing at this address">
        The link may be mistyped or out of date.
      </Splash>
      <Link className="button primary" to="/">
        Go home
      </Link>
    </div>
  );
}
