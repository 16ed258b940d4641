import type { Params } from '../params.ts';
import type { NavigationEvent } from '../request.ts';
import type { Tree } from '../tree.ts';
import type { Waiting } from './waiting.ts';
import type { Reading } from './read.ts';

/** All that an engine at rest remembers besides its actors. Values are replaced, never changed, so a shallow copy saves it. */
export interface Memory extends Waiting {
  lastKey: number;
  /** The reading behind the tree. */
  reading?: Reading;
  tree?: Tree;
  /** The last navigation that changed which entries there are, or their params. */
  latest?: NavigationEvent;
  /** The tracking params and fragment of the link that led to `url`. */
  urlExtras?: { readonly url: string; readonly text: string } | undefined;
  /** The `external` values that the host has given, by key. */
  external?: Params | undefined;
  /** What the root flow's `owner` gave when the flows were last at rest. */
  owner?: unknown;
  isStopped?: boolean;
}
