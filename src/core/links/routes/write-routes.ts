import { isEqual, validate, without, type Params } from '../../params.ts';
import { ABSENT, EMPTY, type Written } from '../prefix.ts';
import type { Piece } from '../match.ts';
import { encodeText, splitRest, textOf } from '../spelling.ts';
import { writeValues, type Field } from '../values.ts';
import { routeOf, type Route } from './read-route.ts';

/** A whole URL holds every param, but for those that its schema would supply by itself. */
function fieldsOf({ site, params }: Piece, { kind, keys, segments }: Route, isTaken: Field['isTaken']): Field[] {
  const isDefault = (key: string): boolean => {
    const result = validate(
      site.options.params!,
      without(params, (each) => each === key),
    );
    return !result.issues && isEqual((result.value as Params)[key], params[key]);
  };
  return [...(kind === 'route' ? new Set([...keys, ...Object.keys(params)]) : keys)].flatMap((key) => {
    const value = Object.hasOwn(params, key) ? params[key] : undefined;
    const segment = segments.find((each) => each.keys.includes(key));
    if (value === undefined || (kind === 'route' && (segment?.isOptional ?? true) && isDefault(key))) return [];
    const isList = Array.isArray(value) && value.length && (segment?.isRest ?? true);
    const texts = isList ? value.map(textOf) : segment?.isRest ? splitRest(textOf(value)) : [textOf(value)];
    return { key, texts, isTaken: segment && isTaken };
  });
}

/** Nothing for a row with a `url`. */
export function writeRoute(piece: Piece, isTaken: (text: string) => boolean, isCautious: boolean): Written | undefined {
  const route = routeOf(piece.site);
  if (!route) return undefined;
  const raw = writeValues(piece.site.options.params, piece.params, fieldsOf(piece, route, isTaken));
  let path = '';
  for (const { texts, keys, isOptional } of route.segments) {
    if (isOptional && !raw.has(keys[0]!) && !isCautious) continue;
    path += '/';
    for (const [i, text] of texts.entries())
      path += encodeText(text) + (keys[i] ? (raw.get(keys[i])?.[0] ?? ABSENT) : '');
  }
  const query = [...route.query, ...[...raw.keys()].filter((key) => !route.keys.includes(key))];
  return { path, query, raw, before: { ...EMPTY, isRisky: route.segments.some(({ isRest }) => isRest) } };
}
