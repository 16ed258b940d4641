import { useContext, useInsertionEffect, useMemo, type ComponentType, type ReactNode } from 'react';
import type { AnyFlow, Coordinator, DataOf, Entry, ParamsOf, ScreenName } from '../../core/index.ts';
import { viewPort, type IsLayout } from '../../core/ports/view.ts';
import { LapsingContext } from '../hosts/use-external.ts';
import { defaultComponents } from '../view/chrome.tsx';
import type { Components } from '../view/parts/components.ts';
import { defaultLabels, LabelsContext, type Labels } from '../view/parts/labels.ts';
import { SettingsContext, type Settings } from '../view/settings.ts';
import { Boundary } from './boundary.tsx';
import { createScope, ScopeContext, type AnyScreens } from './scope.ts';
import { useTypedParams } from './use-typed-params.ts';
import { BackTrapWarning } from './warnings.tsx';

declare const process: { readonly env: { readonly NODE_ENV?: string } };

/** Only a screen with a `load` has the prop `data`, and only a layout has `children`. */
type PropsOf<Params, Data, HasChildren> = { readonly params: Params } & ([Data] extends [never]
  ? unknown
  : { readonly data: Data }) &
  ([HasChildren] extends [true] ? { readonly children: ReactNode } : unknown);

export interface ScreenProps<F extends AnyFlow, Name extends ScreenName<F>> {
  readonly params: ParamsOf<F, Name>;
}

/** The props of a screen that has a `load`. */
export interface LoadedProps<F extends AnyFlow, Name extends ScreenName<F>> extends ScreenProps<F, Name> {
  readonly data: DataOf<F, Name>;
}

// The props do not name `F`: the compiler would walk it for each, and take two `ScreenProps` for the same type. The
// condition makes its errors list the screens, where they would otherwise print the whole machine.
/** A component for each screen of a flow and of its child flows. */
export type Screens<F extends AnyFlow> = F extends unknown
  ? {
      readonly [Name in ScreenName<F>]: ComponentType<
        PropsOf<ParamsOf<F, Name>, string extends Name ? never : DataOf<F, Name>, IsLayout<F, Name>>
      >;
    }
  : never;

export interface ScreenViewProps<F extends AnyFlow> {
  readonly coordinator: Coordinator<F>;
  readonly screens: NoInfer<Screens<F>>;
  readonly entry: Entry;
  /** Shown before the screen, and stays if the screen fails. Hooks and a `ToolbarSlot` in it belong to the entry. */
  readonly header?: ReactNode;
  /** What to show while the screen loads, and if it fails. By default, what the view around it would. */
  readonly components?: Partial<Pick<Components, 'Loading' | 'Failure'>>;
  readonly labels?: Partial<Labels>;
  /** For a layout: the screens to show inside it. */
  readonly children?: ReactNode;
}

function Missing(): never {
  throw new Error(`The screen "${useContext(ScopeContext)!.name}" has no component. Add it to \`screens\`.`);
}

/** One entry's screen, with all that its hooks need. With `useTree`, it lets you draw the tree in your own way. */
export function ScreenView<F extends AnyFlow>(props: ScreenViewProps<F>): ReactNode;
export function ScreenView(props: ScreenViewProps<AnyFlow>): ReactNode {
  const { coordinator, entry, header, children } = props;
  const screens = props.screens as AnyScreens;
  const { key, name, load } = entry;
  const params = useTypedParams(coordinator, entry);
  const isLapsing = useContext(LapsingContext).includes(key);
  const settings: Settings | undefined = useContext(SettingsContext);
  const outer = useContext(ScopeContext);
  const Screen = screens[name] ?? Missing;
  // Its code loads beside its data.
  if (load?.status === 'loading') screens[name]?.preload?.();
  // Every view is made of these, so `hold` and `Link` find the lazy code with no help from it.
  useInsertionEffect(() => {
    viewPort(coordinator).page.loadCode = (screen) => screens[screen]?.loadCode?.();
  }, [coordinator, screens]);
  const scope = useMemo(
    () => createScope(coordinator, { ...entry, params }, outer),
    // A new title must not re-render all that uses a hook.
    // oxlint-disable-next-line react-hooks/exhaustive-deps
    [coordinator, Screen, key, name, params, load, outer],
  );
  const screen = useMemo(
    () => (
      <Screen key={key} params={params} data={load && 'data' in load ? load.data : undefined}>
        {children}
      </Screen>
    ),
    [Screen, key, params, load, children],
  );
  const content = !isLapsing && (
    <Boundary
      key={key}
      scope={scope}
      screen={Screen}
      components={{ ...(settings?.components ?? defaultComponents), ...props.components }}
      labels={{ ...(settings?.labels ?? defaultLabels), ...props.labels }}
    >
      {process.env.NODE_ENV === 'production' ? screen : <BackTrapWarning>{screen}</BackTrapWarning>}
    </Boundary>
  );
  return (
    <ScopeContext value={scope}>
      {header}
      <LabelsContext value={props.labels}>
        {entry.layout ? content : <div className="navchart-content">{content}</div>}
      </LabelsContext>
    </ScopeContext>
  );
}
