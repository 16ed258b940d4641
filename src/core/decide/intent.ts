import type { Site } from '../flow/sites.ts';
import type { Draft } from '../plan/draft.ts';
import type { Place, Restoring } from '../plan/place.ts';
import type { RequestOptions, Step } from '../request.ts';
import type { EntryGuard } from './guards.ts';

/** How the gate treats an enter guard that does not pass. */
export type GuardMode =
  /** It refuses. */
  | 'verb'
  /** On a later step of a flow or a path, the request lands on the step before. */
  | 'link'
  /** The request lands on whatever lies under the screen, so that no guard can bar the way back through history. */
  | 'back'
  /** The same, and since the page is only loading, no leave guard is asked. */
  | 'start'
  /** The same, and since nobody is asking for the place now, no guard diverts or redirects. */
  | 'restore';

/** Verbs or links, from code, a screen or a flow. */
export interface Call extends RequestOptions {
  readonly steps: readonly Step[];
  /** The key of the calling entry. */
  readonly key?: number | undefined;
  /** The calling flow, for `navigate`. */
  readonly flow?: Site | undefined;
  /** For a redirect inside a flow that the request was to start: where the request was going. */
  readonly place?: Place | undefined;
}

interface Journey {
  readonly place?: Place | undefined;
  readonly steps?: readonly Step[];
}

type KeyOfAny<Union> = Union extends unknown ? keyof Union : never;

/** Each kind lacks the members of the others, so that reading one needs no test of the kind. */
type Exclusive<Kind, All = Kind> = Kind extends unknown
  ? Kind & { readonly [Key in Exclude<KeyOfAny<All>, keyof (Kind & RequestOptions)>]?: never }
  : never;

/** What a request asks for. Its place is applied first, and then its steps. */
export type Intent = RequestOptions &
  Restoring &
  Exclusive<
    | ({ readonly kind: 'call' } & Call)
    /** The link or the place that the page was loaded for. After a reload, the stack in front is the user's own. */
    | (Journey & { readonly kind: 'start'; readonly isReload?: boolean })
    /** The browser has moved to another entry. `isInPlace` says that screens whose params differ there are the same ones. */
    | (Journey & { readonly kind: 'back' | 'forward'; readonly isInPlace?: boolean })
    /** What was on show before a reload. It may be old or damaged, and its guards may no longer hold. */
    | {
        readonly kind: 'restore';
        readonly place: Place;
        /** Called before a guard takes something out of the draft. */
        readonly onShorten?: (draft: Draft, guard: EntryGuard) => void;
      }
    /** A place that a guard has already held up once. */
    | { readonly kind: 'resume'; readonly place: Place; readonly guardMode: GuardMode }
    /** The host is about to take the whole app away. Only the leave guards are met, and nothing changes. */
    | { readonly kind: 'leave' }
  >;

export function guardModeOf({ kind, guardMode, steps }: Intent): GuardMode {
  if (kind === 'back' || kind === 'start' || kind === 'restore') return kind;
  return guardMode ?? (steps?.some(({ type }) => type === 'open') ? 'link' : 'verb');
}

export function isCold(guardMode: GuardMode): boolean {
  return guardMode === 'start' || guardMode === 'restore';
}

/** A word or two for an error to name a request by. */
export function labelOf({ kind, steps: [step] = [] }: Intent): string {
  return step && 'screen' in step ? `${step.type} ${step.screen}` : (step?.type ?? kind);
}
