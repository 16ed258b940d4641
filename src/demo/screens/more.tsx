import { tabsFlow } from 'navchart/machines';
import { Link, useFlow } from 'navchart/react';
import type { ReactNode } from 'react';
import { Splash } from '../ui/messages.tsx';
import { Row } from '../ui/row.tsx';

export function MoreMenu(): ReactNode {
  const [, send] = useFlow(tabsFlow, () => null);
  return (
    <div className="page">
      <ul className="list">
        <Row icon="info" detail="What this app is made of">
          <button onClick={() => send({ type: 'openAbout' })}>About navchart</button>
        </Row>
      </ul>
      <section>
        <h2>Shortcuts</h2>
        <ul className="list">
          <Row icon="calendar" detail="Three screens deep in another tab">
            <Link to="/calendar/edit/colour">Restyle the calendar</Link>
          </Row>
          <Row icon="note" detail="A note, two folders down">
            <Link to="/library/Recipes/Desserts?note=Apple%20crumble">Bake something</Link>
          </Row>
          <Row icon="video" detail="One sheet in place of another">
            <Link to="/videos/export">Convert a clip</Link>
          </Row>
        </ul>
      </section>
    </div>
  );
}

export function About(): ReactNode {
  return (
    <div className="page">
      <Splash icon="compass" title="Navigation as a statechart">
        Every tab, screen and sheet here is a state of an XState machine. React only shows them.
      </Splash>
      <ul className="card points">
        <li>Each tab keeps its own stack, and a reload brings them all back.</li>
        <li>Buttons, links, swipes and the browser’s Back all meet the same guards.</li>
        <li>Your account, calendar and videos never leave this browser.</li>
      </ul>
    </div>
  );
}
