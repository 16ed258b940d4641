import type { Site } from '../flow/sites.ts';
import type { Piece } from './match.ts';

/** A URL up to and including one site's piece. */
export interface Prefix {
  readonly path: string;
  /** Each part with an `&` before it. */
  readonly query: string;
  readonly uses: ReadonlyMap<string, number>;
  /** True when a param in its path might be read as something else. */
  readonly isRisky?: boolean | undefined;
  /** The site whose route it begins with, if it does. */
  readonly routed?: Site | undefined;
  /** Its last piece, and the URL that this was added to. A route is added to nothing. */
  readonly piece?: Piece;
  readonly before?: Prefix;
  /** For a risky one that has been read back: what to write. */
  safe?: Prefix;
}

export const EMPTY: Prefix = { path: '', query: '', uses: new Map() };

/** What one row adds to a URL. */
export interface Written {
  readonly path: string;
  readonly query: readonly string[];
  /** The parts for each of its params. */
  readonly raw: ReadonlyMap<string, readonly string[]>;
  /** What it is added to, when that is not the URL so far. */
  readonly before?: Prefix;
}

/** An absent param is a bare `=`. Nothing at all could make a path begin with `//`, which names another site. */
export const ABSENT = '=';
