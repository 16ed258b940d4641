import type { Destination } from 'navchart';
import { Link, useNavigation } from 'navchart/react';
import type { CSSProperties, ReactNode } from 'react';
import { social } from '../flow.ts';
import type { Account } from '../shapes.ts';
import { Icon } from './icon.tsx';
import { useChoice } from './use-choice.ts';

export const tinted = ({ hue }: Account): CSSProperties => ({ '--hue': hue }) as CSSProperties;

export function Avatar({ account }: { readonly account: Account }): ReactNode {
  return (
    <span className="avatar" style={tinted(account)} aria-hidden>
      {account.name.replace(/(\S)\S*\s*/g, '$1')}
    </span>
  );
}

interface RowProps {
  readonly to: Destination;
  readonly title: ReactNode;
  readonly detail?: string | undefined;
  readonly before?: ReactNode;
  /** A control, in place of the arrow. */
  readonly after?: ReactNode;
}

export function Row({ to, title, detail, before, after = <Icon name="next" /> }: RowProps): ReactNode {
  return (
    <div className="row">
      {before}
      <div className="row-text">
        <Link to={to}>{title}</Link>
        {detail && <small>{detail}</small>}
      </div>
      {after}
    </div>
  );
}

export function Chips({
  label,
  links,
}: {
  readonly label: string;
  readonly links: Record<string, Destination>;
}): ReactNode {
  return (
    <nav className="chips" aria-label={label}>
      {Object.entries(links).map(([text, to]) => (
        <Link key={text} to={to}>
          {text}
        </Link>
      ))}
    </nav>
  );
}

/** A button that sets or clears a mark, such as `follow:harbour`. */
export function MarkButton({ mark, on, off }: Readonly<Record<'mark' | 'on' | 'off', string>>): ReactNode {
  const [isOn, choose] = useChoice(mark);
  return (
    <button className={isOn ? 'button' : 'button primary'} onClick={() => choose(!isOn)}>
      {isOn ? on : off}
    </button>
  );
}

export function Empty({ children = 'Nothing here yet.' }: { readonly children?: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

/** Each letter changes the screen's `q` in place, so the box keeps its focus and Back leaves in one step. */
export function SearchBox({ label, q = '' }: { readonly label: string; readonly q: string | undefined }): ReactNode {
  const nav = useNavigation(social);
  return (
    <label className="search">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={q}
        onChange={({ target }) => nav.setParams({ q: target.value || undefined })}
      />
    </label>
  );
}
