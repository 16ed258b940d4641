import { hasRow, type App } from '../flow/sites.ts';
import { fold, readPattern } from './pattern.ts';
import { cached } from './routes/cached.ts';
import { isPlainRoute, readRoute } from './routes/read-route.ts';

/** The fixed segments of all of an app's URLs. With a loose route there are none, since any text can be misread. */
const wordsOf = /* @__PURE__ */ cached((app: App): ReadonlySet<string | undefined> | 'any' => {
  const words = new Set<string | undefined>();
  const isLoose = hasRow(app.root, ({ url, route, tabs }) => {
    if (isPlainRoute(route) && !/@|\?(?!\w)/.test(route) && !tabs) {
      for (const text of route.split('?')[0]!.toLowerCase().split('/')) if (text && text[0] !== ':') words.add(text);
      return false;
    }
    const urls = [url, ...Object.values(tabs ?? {}).map((tab) => (typeof tab === 'object' ? tab.url : undefined))];
    const read = route ? readRoute(route) : undefined;
    const segments = [
      ...urls.flatMap((each) => (each ? readPattern(each).segments : [])),
      ...(read?.forms.flat() ?? []),
    ];
    for (const { fixed } of segments) words.add(fixed);
    return !!read?.isLoose;
  });
  return isLoose ? 'any' : words;
});

/** True when a param with this text might be read as something else. */
export function isUrlWord(app: App, text: string): boolean {
  const words = wordsOf(app);
  return words === 'any' || words.has(fold(text));
}
