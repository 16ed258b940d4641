import type { AnyStateNode } from 'xstate';
import type { Params, Site } from '../../core/internal.ts';
import type { Job } from '../../core/ports/model.ts';
import type { Move } from '../move.ts';
import type { Link } from './links.ts';

/** A move that can be made now, and whose it is. */
export interface Offer {
  readonly move: Move;
  /** The site that it acts on or, with `state`, the flow. An answer has none. */
  readonly site?: Site | undefined;
  readonly state?: AnyStateNode;
  readonly mayHang?: boolean | undefined;
  /** True when the model has no sample of its payload, result or error. */
  readonly isMadeUp?: boolean;
  /** True when the app may never make it at all. */
  readonly isGuess?: boolean;
  readonly link?: Link;
  /** The load that it ends. */
  readonly job?: Job;
  /** For a push on a path, or a link to a screen of one: what it adds. */
  readonly adds?: { readonly site: Site; readonly params: Params } | undefined;
}
