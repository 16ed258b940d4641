// What can be judged from one row's `url` or `route`.
import { readPattern } from '../../links/pattern.ts';
import { isPlainRoute, readRoute, tokensOf, type Route } from '../../links/routes/read-route.ts';
import { requiredKeys, type Schema } from '../../params.ts';
import type { AnyOptions } from '../options.ts';
import type { Fail } from './fault.ts';

/** A param that the schema requires and that is not among `keys`. */
export function missingFrom(keys: readonly string[], schema: Schema | undefined): string | undefined {
  return requiredKeys(schema).find((key) => !keys.includes(key));
}

const isDots = (text: string | undefined): boolean => text === '.' || text === '..';
const HAS_DOTS = 'has a segment of dots, which browsers take out of a URL.';

function checkUrl(url: string, { params }: AnyOptions, fail: Fail): void {
  if (url === '*') return;
  const needsRoute = (): never =>
    fail(
      `its url "${url}" has more than fixed segments and plain params. For \`:optional?\`, \`:rest*\` or text beside a param, use \`route\`.`,
    );
  if (/:\w+(\?($|[/?])|[+(])|\*/.test(url)) needsRoute();
  const { keys, segments } = readPattern(url);
  if (segments.some(({ fixed }) => isDots(fixed))) fail(`its url "${url}" ${HAS_DOTS}`);
  if (keys.length && !params) fail(`its url "${url}" has params. Give it a \`params\` schema, or use \`route\`.`);
  const missing = missingFrom(keys, params);
  if (missing && url.includes(`:${missing}`)) needsRoute();
  if (missing) fail(`its url "${url}" lacks the required param "${missing}". Add \`:${missing}\` or \`?${missing}\`.`);
}

/** URLPattern reads `:user-id` as the param `user` and the text `-id`, and other routers as one name. */
function checkDashes(alias: string, schema: Schema | undefined, problem: Fail): void {
  for (const { 0: whole, 2: key, index } of alias.includes('-') ? alias.matchAll(tokensOf(alias)) : []) {
    const [tail, next] = /^(?:-\p{L}[\p{L}\d]*)+(-:)?/u.exec(alias.slice(index + whole.length)) ?? [];
    if (!key || !tail || next || requiredKeys(schema).includes(key)) continue;
    const camel = key + tail.replace(/-(.)/gu, (_, letter: string) => letter.toUpperCase());
    problem(
      `has a dash in the name "${key}${tail}". Call it \`:${camel}\`. For the param "${key}" and then text, write ':${key}\\\\${tail}'.`,
    );
  }
}

function checkAlias(alias: string, schema: Schema | undefined, fail: Fail): void {
  const problem = (text: string): never => fail(`its route "${alias}" ${text}`);
  if (alias === '*') problem("is not a pattern. For the not-found screen, write `url: '*'`.");
  if (typeof alias !== 'string' || !/^(\/|\?[^/?&])/.test(alias))
    problem('must begin with a slash. For a piece that follows its parent, use `url`.');
  const { segments, keys, query } = readRoute(alias);
  const texts = segments.map(({ text }) => text.replace(tokensOf(text), '_'));
  if (texts.some((text) => text.includes('*'))) problem('has a wildcard with no name. Write `:rest*`.');
  if ([...texts, ...query].some((text) => /[(){}\\?#]/.test(text)) || query.some((key) => /[=/]/.test(key)))
    problem(
      'can hold `:name`, `:optional?`, `:rest*`, `:rest+` and `?key&key`. For more, use aliases or a `params` schema.',
    );
  if (texts.some((text) => text.includes(':')))
    problem("has a colon with no name after it. A name begins with a letter. For a colon as text, write '\\\\:'.");
  if (segments.some(({ fixed }) => isDots(fixed))) problem(HAS_DOTS);
  if (keys.includes('__proto__')) problem('names "__proto__", which no object can hold as a key.');
  checkDashes(alias, schema, problem);
  if (segments.some(({ texts }) => texts.slice(1, -1).includes('')))
    problem('has two params with no text between them.');
  if (segments.some(({ texts, isOptional, isRest }) => (isOptional || isRest) && texts.join('')))
    problem('has an optional or rest param that is not a whole segment. Use a list of aliases.');
  if (segments.filter(({ isRest }) => isRest).length > 1) problem('has two rest params.');
  const twice = keys.find((key, index) => keys.indexOf(key) !== index);
  if (twice) problem(`names "${twice}" twice.`);
}

function checkRoute(aliases: readonly string[], { url, params, present, tabs, layout }: AnyOptions, fail: Fail): void {
  if (url !== undefined) fail('it has both a `url` and a `route`. Keep one.');
  if (!aliases.length) fail('its list of routes is empty.');
  for (const alias of aliases) if (!isPlainRoute(alias)) checkAlias(alias, params, fail);
  const [first, ...others] = aliases.map((alias) => readRoute(alias)) as [Route, ...Route[]];
  if ([first, ...others].some(({ kind }) => kind === 'overlay')) {
    if (!present && !tabs && !layout)
      fail('only a presentation, a set of tabs or a layout can have a query alone as its route.');
    if (others.length) fail('a route that is a query alone cannot have aliases.');
    const missing = missingFrom(first.keys, params);
    if (missing) fail(`its route "${aliases[0]}" lacks the required param "${missing}". Add \`&${missing}\`.`);
  }
  const needed = first.segments.flatMap(({ keys, isOptional }) => (isOptional || params ? [] : keys));
  for (const [index, { keys }] of others.entries()) {
    const missing = needed.find((key) => !keys.includes(key));
    if (missing) fail(`its alias "${aliases[index + 1]}" lacks the param "${missing}".`);
  }
}

export function checkRowUrl(options: AnyOptions, fail: Fail): void {
  if (isPlainRoute(options.route) && options.url === undefined) return;
  if (options.route !== undefined) checkRoute([options.route].flat(), options, fail);
  else if (options.url !== undefined) checkUrl(options.url, options, fail);
}
