import { useContext, type ReactNode } from 'react';
import { SettingsContext } from '../settings.ts';
import type { TabBarProps } from './components.ts';

export function TabBar({ tabs, isAtTop }: TabBarProps): ReactNode {
  const { labels } = useContext(SettingsContext);
  return (
    <div className="navchart-tab-bar" role="tablist" data-top={isAtTop ? '' : undefined}>
      {tabs.map(({ name, title, icon, badge, props }) => (
        <button key={name} {...props}>
          {!!icon && (
            <span className="navchart-tab-icon" aria-hidden>
              {icon}
            </span>
          )}
          <span className="navchart-tab-title">{title}</span>
          {!!badge && (
            <span className="navchart-badge">
              <span className={badge === true ? 'navchart-spoken' : undefined}>
                {badge === true ? labels.badge : badge}
              </span>
            </span>
          )}
        </button>
      ))}
    </div>
  );
}
