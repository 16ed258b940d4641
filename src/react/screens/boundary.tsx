import { Component, Suspense, type ReactNode } from 'react';
import { viewPort } from '../../core/ports/view.ts';
import { keepFocusInScreen } from '../page/focus.ts';
import type { Settings } from '../view/settings.ts';
import type { Scope } from './scope.ts';

interface BoundaryProps extends Pick<Settings, 'components' | 'labels'> {
  readonly scope: Scope;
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
    const { coordinator, screens, name } = this.props.scope;
    screens[name!]?.forgetFailure?.();
    viewPort(coordinator).report(error, { kind: 'screen' });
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
    else this.renderAgain();
  };

  override render(): ReactNode {
    const { components, labels, scope, children } = this.props;
    const { load } = scope;
    const failure = load?.status === 'failed' ? load : this.state.failure;
    if (failure) return <components.Failure error={failure.error} labels={labels} onRetry={this.retry} />;
    const loading = <components.Loading labels={labels} />;
    // Data does not suspend, because React holds a screen back for 300 ms once it has shown a fallback.
    return <Suspense fallback={loading}>{load?.status === 'loading' ? loading : children}</Suspense>;
  }
}
