import type { Site } from '../../flow/sites.ts';
import type { Params, Schema } from '../../params.ts';
import type { Draft } from '../../plan/draft.ts';

/** What a schema adds when its params go before every URL. The matcher and the writer know no more of it than this. */
export interface Prefixing {
  /** Gives the site the params that the segments begin with, and returns the other segments. */
  take(draft: Draft, site: Site, segments: readonly string[]): readonly string[];
  /** Puts the params before a path. */
  put(params: Params, path: string): string;
}

export const prefixingOf = (site: Pick<Site, 'options'>): Prefixing | undefined =>
  (site.options.params as { readonly '~prefix'?: Prefixing } | undefined)?.['~prefix'];

/**
 * The `params` of the row that holds the whole app: its tabs, or the state that runs its main flow. Every URL may then
 * begin with one of these locales, and keeps it.
 *
 * @example
 * main: { tabs, params: localePrefix(['fr', 'de']), assign: ({ params }) => ({ locale: params.locale ?? 'en' }) }
 */
export function localePrefix<const Locale extends string>(
  locales: readonly Locale[],
): Schema<{ readonly locale?: Locale | undefined }> {
  const find = (text = ''): Locale | undefined => locales.find((locale) => locale.toLowerCase() === text.toLowerCase());
  const prefixing: Prefixing = {
    take(draft, site, segments) {
      const locale = find(segments[0]);
      draft.setParams({ site, index: -1 }, { locale });
      return locale ? segments.slice(1) : segments;
    },
    put({ locale }, path) {
      if (locale) return `/${locale as Locale}${path}`;
      // A first segment that spells a locale gets its first letter encoded, so that it is not taken for one.
      return find(path.split(/[/?]/)[1]) ? `/%${path.charCodeAt(1).toString(16).toUpperCase()}${path.slice(2)}` : path;
    },
  };
  const validate = (value: unknown) => {
    const { locale } = value as { readonly locale?: Locale };
    if (locale === undefined) return { value: {} };
    if (locales.includes(locale)) return { value: { locale } };
    return { issues: [{ message: `Expected one of: ${locales.join(', ')}`, path: ['locale'] }] };
  };
  return Object.assign({ '~standard': { validate } }, { '~prefix': prefixing });
}
