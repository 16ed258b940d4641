import { useLayoutEffect, useRef } from 'react';

export const titleOf = (id: string) => (id === 'list' ? 'List' : `Item ${id}`);

export const rowsOf = (title: string) => (title === 'List' ? 1000 : 20);

/** How the harness hears of the screens. */
export const probe = { rendered(_title: string) {}, shown(_title: string, _element: HTMLElement) {} };

function Screen({ title }: { title: string }) {
  const element = useRef<HTMLElement>(null);
  probe.rendered(title);
  // Runs on mounting, and again whenever an <Activity> reveals the screen.
  useLayoutEffect(() => probe.shown(title, element.current!), [title]);
  return (
    <section ref={element}>
      <h2>{title}</h2>
      <ul>
        {Array.from({ length: rowsOf(title) }, (_, row) => (
          <li key={row}>
            <b>{`${title}, row ${row}`}</b>
            <span>Some detail</span>
          </li>
        ))}
      </ul>
    </section>
  );
}

// Without the key a router would hand one item's elements and state to the next, which is not a new screen.
export const Item = ({ id }: { id: string }) => <Screen key={id} title={titleOf(id)} />;

export const List = () => <Screen title="List" />;
