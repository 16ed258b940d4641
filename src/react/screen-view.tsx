import { Component, Suspense, useContext, useMemo, type ComponentType, type ReactNode } from 'react';
import type { AnyFlow, Coordinator, Entry, ParamsOf, ScreenName } from '../core/index.ts';
import { reportScreenError } from '../core/ports/view.ts';
import { defaultComponents, defaultLabels } from './chrome.tsx';
import { forgetFailure } from './lazy-screen.tsx';
import { createScope, ScopeContext, type AnyScreens, type Scope } from './scope.ts';
import { SettingsContext, type Settings } from './settings.ts';
import { BackTrapWarning } from './warnings.tsx';

declare const process: { readonly env: { readonly NODE_ENV?: string } };

export interface ScreenProps<F extends AnyFlow, Name extends ScreenName<F>> {
  readonly params: ParamsOf<F, Name>;
}

// The props are spelt out because the compiler takes two `ScreenProps` of one flow for the same type. The condition
// makes its errors list the screens, where they would otherwise print the whole machine.
/** A component for each screen of a flow and of its child flows. */
export type Screens<F extends AnyFlow> = F extends unknown
  ? { readonly [Name in ScreenName<F>]: ComponentType<{ readonly params: ParamsOf<F, Name> }> }
  : never;

export interface ScreenViewProps<F extends AnyFlow> {
  readonly coordinator: Coordinator<F>;
  readonly screens: NoInfer<Screens<F>>;
  readonly entry: Entry;
  /** Shown before the screen, and stays if the screen fails. Hooks and a `ToolbarSlot` in it belong to the entry. */
  readonly header?: ReactNode;
}

interface BoundaryProps extends Pick<Settings, 'components' | 'labels'> {
  readonly scope: Scope;
  readonly children: ReactNode;
}

interface BoundaryState {
  readonly failure?: { readonly error: unknown } | undefined;
}

/** Keeps a screen's loading and its errors in its own place. */
class Boundary extends Component<BoundaryProps, BoundaryState> {
  override state: BoundaryState = {};

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return { failure: { error } };
  }

  override componentDidCatch(error: unknown): void {
    const { coordinator, screens, name } = this.props.scope;
    forgetFailure.get(screens[name!]!)?.();
    reportScreenError(coordinator, error);
  }

  override render(): ReactNode {
    const { components, labels, children } = this.props;
    const { failure } = this.state;
    return failure ? (
      <components.Failure {...failure} labels={labels} onRetry={() => this.setState({ failure: undefined })} />
    ) : (
      <Suspense fallback={<components.Loading labels={labels} />}>{children}</Suspense>
    );
  }
}

function Missing(): never {
  throw new Error(`The screen "${useContext(ScopeContext)!.name}" has no component. Add it to \`screens\`.`);
}

/** One entry's screen, with all that its hooks need. With `useTree`, it lets you draw the tree in your own way. */
export function ScreenView<F extends AnyFlow>(props: ScreenViewProps<F>): ReactNode;
export function ScreenView({ coordinator, screens, entry, header }: ScreenViewProps<AnyFlow>): ReactNode {
  const { key, name, params } = entry;
  const settings: Settings | undefined = useContext(SettingsContext);
  const { components, labels } = settings ?? { components: defaultComponents, labels: defaultLabels };
  const Screen = (screens as AnyScreens)[name] ?? Missing;
  const [scope, screen] = useMemo(
    () => [
      createScope(coordinator, screens as AnyScreens, entry, settings?.first),
      <Screen key={key} params={params} />,
    ],
    // A `screens` object written inline must not re-render every screen along with its host.
    // oxlint-disable-next-line react-hooks/exhaustive-deps
    [coordinator, Screen, key, name, params],
  );
  return (
    <ScopeContext value={scope}>
      {header}
      <div className="navchart-content">
        <Boundary key={key} scope={scope} components={components} labels={labels}>
          {process.env.NODE_ENV === 'production' ? screen : <BackTrapWarning>{screen}</BackTrapWarning>}
        </Boundary>
      </div>
    </ScopeContext>
  );
}
