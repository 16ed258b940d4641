// The floor with nothing around its screens: no bar, no scroller and no tab bar.
import { floorWith } from '../floor-app.tsx';
import { Item, List } from '../screens.tsx';

export const subject = floorWith({
  Root: ({ children }) => <>{children}</>,
  Stack: ({ children }) => <>{children}</>,
  Page: ({ id }) => (id === 'list' ? <List /> : <Item id={id} />),
  Tabs: ({ tabs, children }) => (
    <>
      {children(tabs[0]!)}
      {children(tabs[1]!)}
    </>
  ),
});
