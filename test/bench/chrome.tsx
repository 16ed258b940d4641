// The elements that navchart's default view puts around a screen, for the peers to render under the same style sheet.
// A run ends with an error if the two come to differ.
import type { ReactNode } from 'react';
import { Item, List, titleOf } from './screens.tsx';

export const TABS = ['a', 'b'] as const;
export type Tab = (typeof TABS)[number];

export const Stack = ({ children }: { children: ReactNode }) => <div className="navchart-stack">{children}</div>;

export const Root = ({ children }: { children: ReactNode }) => (
  <div className="navchart">
    <div />
    <div className="navchart-layer">
      <Stack>{children}</Stack>
    </div>
  </div>
);

interface ScrollerProps {
  title: string;
  onBack?: (() => unknown) | undefined;
  children: ReactNode;
}

/** A scroller with a navigation bar. */
export const Scroller = ({ title, onBack, children }: ScrollerProps) => (
  <div className="navchart-screen">
    <div className="navchart-bar">
      <div className="navchart-bar-side">
        {onBack && (
          <button type="button" className="navchart-back" onClick={onBack}>
            Back
          </button>
        )}
        <div className="navchart-start-toolbar" />
      </div>
      <h1 className="navchart-title" tabIndex={-1}>
        {title}
      </h1>
      <div className="navchart-bar-side">
        <div className="navchart-toolbar" />
      </div>
    </div>
    <div className="navchart-content">{children}</div>
  </div>
);

const FIRST_SCREENS: string[] = ['0', ...TABS];

/** The list, or the item with this id, under its bar. The key gives each one a scroller of its own. */
export const Page = ({ id, onBack }: { id: string; onBack?: () => unknown }) => (
  <Scroller key={id} title={titleOf(id)} onBack={FIRST_SCREENS.includes(id) ? undefined : onBack}>
    {id === 'list' ? <List /> : <Item id={id} />}
  </Scroller>
);

interface TabsProps<Name extends string> {
  tabs: readonly Name[];
  selected: string;
  onSelect(this: void, tab: Name): unknown;
  /** What a tab's panel holds. */
  children(this: void, tab: Name): ReactNode;
}

export const Tabs = <Name extends string>({ tabs, selected, onSelect, children }: TabsProps<Name>) => (
  <div className="navchart-tabs">
    <div className="navchart-tab-bar" role="tablist">
      {tabs.map((tab) => (
        <button
          key={tab}
          type="button"
          role="tab"
          id={`tab-${tab}`}
          aria-controls={`panel-${tab}`}
          aria-selected={tab === selected}
          tabIndex={tab === selected ? 0 : -1}
          onClick={() => onSelect(tab)}
        >
          {tab.toUpperCase()}
        </button>
      ))}
    </div>
    {tabs.map((tab) => (
      <div key={tab} role="tabpanel" id={`panel-${tab}`} aria-labelledby={`tab-${tab}`} hidden={tab !== selected}>
        {children(tab)}
      </div>
    ))}
  </div>
);
