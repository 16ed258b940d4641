/** One thing done to the real page. */
export type LiveStep = (
  | { readonly open: string }
  | { readonly press: string; readonly role?: string; readonly nth?: number }
  | { readonly fill: Readonly<Record<string, string>> }
  | { readonly key: 'Enter' | 'Escape'; readonly in?: string }
  | { readonly browser: 'back' | 'forward' | 'reload' }
  | { readonly wait: number }
  | { readonly finish: string }
) & { readonly fail?: string; readonly hang?: string; readonly offline?: boolean; readonly confirm?: boolean };

/** For `navchart check --live`. */
export interface LiveOptions {
  /** What to type, by a field's label or name. */
  readonly fields?: Readonly<Record<string, string>>;
  /** The steps that sign in. */
  readonly signIn?: readonly LiveStep[];
}
