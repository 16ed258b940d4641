import {
  Activity,
  useContext,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type HTMLAttributes,
  type MouseEvent,
  type ReactNode,
} from 'react';
import type { AnyFlow, Coordinator, TabName } from '../../core/index.ts';
import { viewPort } from '../../core/ports/view.ts';
import { defaultComponents } from './chrome.tsx';
import type { Components, NavigationBarProps } from './parts/components.ts';
import { defaultLabels, type Labels } from './parts/labels.ts';
import { confineDoubleClicks } from '../gestures/double-click.ts';
import { followAnchor } from '../screens/plain-anchors.ts';
import { LapsingContext, lapsingIn } from '../hosts/use-external.ts';
import { Layers } from './layers.tsx';
import type { MediaPolicy } from '../page/media.ts';
import type { Transitions } from './parts/transitions.ts';
import { createScope, ScopeContext, type AnyScreens } from '../screens/scope.ts';
import type { Screens } from '../screens/screen-view.tsx';
import { PageContext, SettingsContext, type Settings } from './settings.ts';
import { useDerived } from '../hooks/use-derived.ts';
import { useTransitionWarning } from '../screens/warnings.tsx';

export interface NavigationViewProps<F extends AnyFlow> extends Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  readonly coordinator: Coordinator<F>;
  readonly screens: NoInfer<Screens<F>>;
  /** `document` lays the pages out as plain content, which scrolls with the document. By default each screen scrolls. */
  readonly scroll?: 'screen' | 'document';
  /** False leaves the navigation bar out, except in presentations. */
  readonly navigationBar?: boolean;
  /** Makes a plain `<a>` to one of the app's screens act as a `Link`, as rendered Markdown needs. */
  readonly interceptLinks?: boolean;
  /** Replacements for the bars, the frames of presentations and the other built-in parts. */
  readonly components?: Partial<Components>;
  /** Translations of the built-in words. */
  readonly labels?: Partial<Labels>;
  readonly tabIcons?: NoInfer<{ readonly [Tab in TabName<F>]?: ReactNode }>;
  /** The app's own transitions, by the name that a request or a row gives. `default` takes the place of the built-in one. */
  readonly transitions?: Transitions;
  /** False shows every navigation at once. */
  readonly animate?: boolean;
  /** How many entries from the top of each stack stay mounted. 10 by default. */
  readonly maxMounted?: number;
  /** Give `pauseWhenCovered`, or a covered screen's audio and video play on. */
  readonly media?: MediaPolicy;
  /** The view's width, in pixels, from which a split shows its columns. 900 by default. */
  readonly splitWidth?: number;
  /** The level of the heading in the navigation bar. 1 by default. */
  readonly headingLevel?: 1 | 2 | 3 | 4 | 5 | 6;
  /** Whether, or how, the front screen's title becomes the document's. By default it does if the app owns the URL. */
  readonly documentTitle?: boolean | ((title: string) => string);
  /** Stays usable above whichever dialog is open, and keeps its state. Give it `position: fixed`. */
  readonly overlay?: ReactNode;
}

declare const process: { readonly env: { readonly NODE_ENV?: string } };

/** A presentation keeps its bar, which has its title and its way out. */
function BarIfPresented(props: NavigationBarProps): ReactNode {
  return !useContext(PageContext) && <defaultComponents.NavigationBar {...props} />;
}

function View({
  coordinator,
  screens,
  scroll = 'screen',
  navigationBar = true,
  interceptLinks,
  components,
  labels,
  tabIcons,
  transitions,
  animate = true,
  maxMounted = 10,
  media,
  splitWidth = 900,
  headingLevel = 1,
  // By default, only under a history that owns the address bar: no other sets an origin.
  documentTitle = !!viewPort(coordinator).links.origin,
  overlay,
  className = '',
  ...attributes
}: NavigationViewProps<AnyFlow>): ReactNode {
  if (!(maxMounted >= 1)) throw new Error(`maxMounted is ${maxMounted}. Give 1 or more.`);
  const root = useRef<HTMLDivElement>(null);
  // Were this to change, React would re-render every screen that uses a hook, although each has a scope of its own.
  const [scope] = useState(() => createScope(coordinator));
  const [pinned] = useState<number[]>([]);
  const settings = useMemo(
    (): Settings => ({
      coordinator,
      screens: screens as AnyScreens,
      components: { ...defaultComponents, ...(!navigationBar && { NavigationBar: BarIfPresented }), ...components },
      labels: { ...defaultLabels, ...labels },
      tabIcons,
      maxMounted: Math.floor(maxMounted),
      pinned,
      splitWidth,
      headingLevel,
      scroll,
    }),
    [
      coordinator,
      screens,
      components,
      labels,
      tabIcons,
      maxMounted,
      pinned,
      splitWidth,
      headingLevel,
      scroll,
      navigationBar,
    ],
  );

  useLayoutEffect(() => media?.(coordinator, root.current!), [coordinator, media]);
  // The condition is the same for the life of the page.
  // oxlint-disable-next-line react/rules-of-hooks
  if (process.env.NODE_ENV !== 'production') useTransitionWarning(coordinator, transitions);
  useLayoutEffect(() => confineDoubleClicks(root.current!), []);

  const onClick = (event: MouseEvent<HTMLDivElement>): void => {
    attributes.onClick?.(event);
    followAnchor(coordinator, event);
  };
  const own = { className: `navchart ${className}`, 'data-scroll': scroll, ...(interceptLinks && { onClick }) };

  return (
    <SettingsContext value={settings}>
      <ScopeContext value={scope}>
        <PageContext value={true}>
          <LapsingContext value={lapsingIn(coordinator)}>
            <Layers
              root={root}
              attributes={{ ...attributes, ...own }}
              transitions={transitions}
              animate={animate}
              documentTitle={documentTitle}
            >
              <div className="navchart-overlay">{overlay}</div>
            </Layers>
          </LapsingContext>
        </PageContext>
      </ScopeContext>
    </SettingsContext>
  );
}

/**
 * Shows a coordinator's tree, and fills its container. Import `navchart/style.css` once for its layout.
 *
 * @example
 * <NavigationView coordinator={coordinator} screens={{ inbox: Inbox, message: Message }} />
 */
export function NavigationView<F extends AnyFlow>(props: NavigationViewProps<F>): ReactNode;
export function NavigationView(props: NavigationViewProps<AnyFlow>): ReactNode {
  if (!Activity) throw new Error('navchart needs React 19.2 or later.');
  const { coordinator } = props;
  // Another coordinator numbers its entries from 1 again, and must not inherit the screens of this one.
  const { key } = useDerived<{ coordinator: Coordinator; key: number }>((last = { coordinator, key: 0 }) =>
    last.coordinator === coordinator ? last : { coordinator, key: last.key + 1 },
  );
  return <View key={key} {...props} />;
}
