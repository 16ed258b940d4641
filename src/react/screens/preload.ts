import type { Step } from '../../core/index.ts';
import type { Scope } from './scope.ts';

/** What a `Link` calls when it is about to be followed. A feature adds its own when an app first uses it. */
export const preloaders: Set<(scope: Scope, step: Step) => void> = new Set();
