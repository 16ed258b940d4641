// The example defines its flow as its modules run, so that is timed by the order of these imports.
import { start } from './clock.ts';

export { social } from '../../../docs/examples/social/flow.ts';

export const definedIn = performance.now() - start;
