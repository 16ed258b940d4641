import { useContext, useEffect, useId, type KeyboardEvent, type ReactNode } from 'react';
import type { Tabs } from '../../core/index.ts';
import { isGuardedTab } from '../../core/ports/view.ts';
import { Kept } from './kept.tsx';
import { observeSize } from './parts/observe-size.ts';
import { SettingsContext } from './settings.ts';
import type { Exits } from './level-view.tsx';
import { StackView } from './stack-view.tsx';

interface TabsViewProps extends Exits {
  readonly tabs: Tabs;
  readonly before: Tabs | undefined;
}

/** The index that a key moves to. Both axes work, because it is the style sheet that turns the bar on its side. */
function indexAfter({ key, currentTarget }: KeyboardEvent, index: number): number | undefined {
  const right = getComputedStyle(currentTarget).direction === 'rtl' ? -1 : 1;
  return {
    ArrowRight: index + right,
    ArrowLeft: index - right,
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    Home: 0,
    End: -1,
  }[key];
}

/** Keeps a tab in sight in a bar that scrolls. `scrollIntoView` would scroll a host's page too. */
function useTabInSight(id: string): void {
  useEffect(() => {
    const tab = document.getElementById(id);
    const list = tab?.closest('[role=tablist]');
    if (!tab || !list) return undefined;
    return observeSize(list, () => {
      const [inner, outer] = [tab.getBoundingClientRect(), list.getBoundingClientRect()];
      // To the middle, which shows that there are more.
      if (inner.left < outer.left || inner.right > outer.right)
        list.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
      if (inner.top < outer.top || inner.bottom > outer.bottom)
        list.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
    });
  }, [id]);
}

export function TabsView({ tabs: { key, tabs, selected, appearance }, before, ...exits }: TabsViewProps): ReactNode {
  const { coordinator, components, tabIcons } = useContext(SettingsContext);
  const id = useId();
  const select = (name: string): unknown => coordinator.handle(key).select(name);
  useTabInSight(`${id}tab${tabs.findIndex(({ name }) => name === selected)}`);

  const onKeyDown = (event: KeyboardEvent, from: number): void => {
    const to = event.altKey || event.metaKey || event.ctrlKey ? undefined : indexAfter(event, from);
    if (to === undefined) return;
    event.preventDefault();
    const index = (to + tabs.length) % tabs.length;
    const { name } = tabs[index]!;
    event.currentTarget.closest('[role=tablist]')?.querySelectorAll<HTMLElement>('[role=tab]')[index]?.focus();
    // A guarded tab may open a sheet, which must not happen to someone who is only passing over it.
    if (name !== selected && !isGuardedTab(coordinator, name)) select(name);
  };

  return (
    <>
      <components.TabBar
        selected={selected}
        isAtTop={appearance?.tabBar === 'top'}
        tabs={tabs.map(({ name, title, badge }, index) => ({
          name,
          title,
          icon: tabIcons?.[name],
          badge: badge || undefined,
          props: {
            type: 'button',
            role: 'tab',
            id: `${id}tab${index}`,
            'aria-controls': `${id}panel${index}`,
            'aria-selected': name === selected,
            tabIndex: name === selected ? 0 : -1,
            onClick: () => select(name),
            onKeyDown: (event) => onKeyDown(event, index),
          },
        }))}
      />
      {tabs.map(({ name, stack }, index) => (
        <div
          key={name}
          role="tabpanel"
          id={`${id}panel${index}`}
          aria-labelledby={`${id}tab${index}`}
          data-tab={name}
          hidden={name !== selected}
        >
          <Kept isShown={name === selected}>
            <StackView
              key={stack.key}
              stack={stack}
              before={name === selected && name === before?.selected ? before.tabs[index]!.stack : undefined}
              {...exits}
            />
          </Kept>
        </div>
      ))}
    </>
  );
}
