import type { ReactNode } from 'react';
import { Icon, type IconName } from './icon.tsx';

interface RowProps {
  readonly icon: IconName;
  readonly detail?: string;
  readonly end?: ReactNode;
  /** A link or a button. It takes clicks on the whole row, while its name stays its own text. */
  readonly children: ReactNode;
}

export function Row({ icon, detail, end = <Icon name="right" />, children }: RowProps): ReactNode {
  return (
    <li className="row">
      <span className="tile">
        <Icon name={icon} />
      </span>
      <span className="row-text">
        {children}
        {detail && <small>{detail}</small>}
      </span>
      {end}
    </li>
  );
}

interface ChoiceProps {
  readonly group: string;
  readonly label: string;
  readonly detail?: string;
  readonly start?: ReactNode;
  readonly isChosen: boolean;
  readonly onChoose: () => void;
}

export function Choice({ group, label, detail, start, isChosen, onChoose }: ChoiceProps): ReactNode {
  return (
    <label className="row">
      {start}
      <span className="row-text">
        {label}
        {detail && <small>{detail}</small>}
      </span>
      <input type="radio" name={group} checked={isChosen} onChange={onChoose} />
    </label>
  );
}
