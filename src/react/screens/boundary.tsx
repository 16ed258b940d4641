import { Component, Suspense, type ReactNode } from 'react';
import { hasEntry, viewPort } from '../../core/ports/view.ts';
import { keepFocusInScreen } from '../page/focus.ts';
import type { Settings } from '../view/settings.ts';
import type { AnyScreen, Scope } from './scope.ts';

interface BoundaryProps extends Pick<Settings, 'components' | 'labels'> {
  readonly scope: Scope;
  readonly screen: AnyScreen;
  readonly children: ReactNode;
}

interface BoundaryState {
  readonly failure?: { readonly error: unknown } | undefined;
}

/** Keeps a screen's loading and its errors in its own place. */
export class Boundary extends Component<BoundaryProps, BoundaryState> {
  override state: BoundaryState = {};

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return { failure: { error } };
  }

  override componentDidCatch(error: unknown): void {
    const { scope, screen } = this.props;
    screen.forgetFailure?.();
    if (!this.isGone()) viewPort(scope.coordinator).report(error, { kind: 'screen' });
  }

  /** A screen that is only animating out may miss what its guard promised, such as the user of an app's store. */
  isGone(): boolean {
    const { coordinator, key } = this.props.scope;
    return !hasEntry(coordinator, key!);
  }

  // Other params or data may well be shown.
  override componentDidUpdate({ scope }: BoundaryProps, { failure }: BoundaryState): void {
    if (failure && scope !== this.props.scope) this.renderAgain();
  }

  renderAgain(): void {
    this.setState({ failure: undefined });
  }

  retry = (): void => {
    const { coordinator, key, load } = this.props.scope;
    keepFocusInScreen();
    if (load?.status === 'failed') viewPort(coordinator).loader?.reload(key!);
    this.renderAgain();
  };

  override render(): ReactNode {
    const { components, labels, scope, children } = this.props;
    const { load } = scope;
    if (this.state.failure && this.isGone()) return null;
    // With the data of an earlier load, the screen stays, and so does what the user has typed in it.
    const failure = load?.status === 'failed' && !('data' in load) ? load : this.state.failure;
    if (failure) return <components.Failure error={failure.error} labels={labels} onRetry={this.retry} />;
    const loading = <components.Loading labels={labels} />;
    // Data does not suspend, because React holds a screen back for 300 ms once it has shown a fallback.
    return <Suspense fallback={loading}>{load?.status === 'loading' ? loading : children}</Suspense>;
  }
}
