import { Component, Suspense, useContext, useMemo, type ComponentType, type ReactNode } from 'react';
import type { AnyFlow, Coordinator, DataOf, Entry, ParamsOf, ScreenName } from '../../core/index.ts';
import { viewPort } from '../../core/ports/view.ts';
import { defaultComponents, defaultLabels } from '../view/chrome.tsx';
import { createScope, ScopeContext, type AnyScreens, type Scope } from './scope.ts';
import { SettingsContext, type Settings } from '../view/settings.ts';
import { BackTrapWarning } from './warnings.tsx';

declare const process: { readonly env: { readonly NODE_ENV?: string } };

/** Only a screen with a `load` has the prop `data`. */
type DataProp<F extends AnyFlow, Name> =
  string extends ScreenName<F>
    ? unknown
    : [DataOf<F, Name>] extends [never]
      ? unknown
      : { readonly data: DataOf<F, Name> };

export interface ScreenProps<F extends AnyFlow, Name extends ScreenName<F>> {
  readonly params: ParamsOf<F, Name>;
}

/** The props of a screen that has a `load`. */
export interface LoadedProps<F extends AnyFlow, Name extends ScreenName<F>> extends ScreenProps<F, Name> {
  readonly data: DataOf<F, Name>;
}

// The props are spelt out because the compiler takes two `ScreenProps` of one flow for the same type. The condition
// makes its errors list the screens, where they would otherwise print the whole machine.
/** A component for each screen of a flow and of its child flows. */
export type Screens<F extends AnyFlow> = F extends unknown
  ? { readonly [Name in ScreenName<F>]: ComponentType<{ readonly params: ParamsOf<F, Name> } & DataProp<F, Name>> }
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
    screens[name!]?.forgetFailure?.();
    viewPort(coordinator).report(error, { kind: 'screen' });
  }

  // Other params or data may well be shown.
  override componentDidUpdate({ scope }: BoundaryProps, { failure }: BoundaryState): void {
    if (failure && scope !== this.props.scope) this.retry();
  }

  retry = (): void => this.setState({ failure: undefined });

  override render(): ReactNode {
    const { components, labels, scope, children } = this.props;
    const { coordinator, key, load } = scope;
    const { failure } = this.state;
    const loading = <components.Loading labels={labels} />;
    if (load?.status === 'failed')
      return (
        <components.Failure
          error={load.error}
          labels={labels}
          onRetry={() => viewPort(coordinator).loader?.reload(key!)}
        />
      );
    if (failure) return <components.Failure {...failure} labels={labels} onRetry={this.retry} />;
    // Data does not suspend, because React holds a screen back for 300 ms once it has shown a fallback.
    return <Suspense fallback={loading}>{load?.status === 'loading' ? loading : children}</Suspense>;
  }
}

function Missing(): never {
  throw new Error(`The screen "${useContext(ScopeContext)!.name}" has no component. Add it to \`screens\`.`);
}

/** One entry's screen, with all that its hooks need. With `useTree`, it lets you draw the tree in your own way. */
export function ScreenView<F extends AnyFlow>(props: ScreenViewProps<F>): ReactNode;
export function ScreenView({ coordinator, screens, entry, header }: ScreenViewProps<AnyFlow>): ReactNode {
  const { key, name, params, load } = entry;
  const settings: Settings | undefined = useContext(SettingsContext);
  const { components, labels } = settings ?? { components: defaultComponents, labels: defaultLabels };
  const Screen = (screens as AnyScreens)[name] ?? Missing;
  // Its code loads beside its data.
  if (load?.status === 'loading') (screens as AnyScreens)[name]?.preload?.();
  const [scope, screen] = useMemo(
    () => [
      createScope(coordinator, screens as AnyScreens, entry, settings?.first),
      <Screen key={key} params={params} data={(load as { data?: unknown } | undefined)?.data} />,
    ],
    // A `screens` object written inline must not re-render every screen along with its host.
    // oxlint-disable-next-line react-hooks/exhaustive-deps
    [coordinator, Screen, key, name, params, load],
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
