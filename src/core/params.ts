declare const process: { readonly env: { readonly NODE_ENV?: string } };

/** The part of Standard Schema that navchart reads. Zod, Valibot and ArkType schemas all fit. */
export interface Schema<Input = unknown, Output = Input> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Validation<Output> | Promise<Validation<Output>>;
    readonly vendor?: string;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

export interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type Validation<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly Issue[] };

/** A screen's params: JSON data, because they are written to URLs, history entries and storage. */
export type Params = Readonly<Record<string, unknown>>;

export const NO_PARAMS: Params = Object.freeze({});

/** Thrown while a request is planned. The coordinator turns it into an `invalid` outcome. */
export class Invalid extends Error {}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Never throws: anyone can send a link with a value that a refinement does not expect. */
export function validate(schema: Schema, value: unknown): Validation<unknown> {
  let message = `the schema threw, or is async; use a \`check\` guard for async work`;
  try {
    const result = schema['~standard'].validate(value);
    if (!('then' in result)) return result;
    // Zod turns what a refinement throws into a rejected promise.
    result.then(undefined, () => {});
  } catch (error) {
    message = String(error);
  }
  return { issues: [{ message }] };
}

/** The name of the param that an issue is about. */
export function keyOf(issue: Issue): string {
  const first = issue.path?.[0] ?? '';
  return String(typeof first === 'object' ? first.key : first);
}

const warned = /* @__PURE__ */ new WeakSet<Schema>();

/** A Date, a Map or a BigInt works until the page is reloaded or its link is shared, so it is pointed out at once. */
function warnOfNonJson(name: string, schema: Schema, params: Params): void {
  const isData = (value: unknown): boolean =>
    typeof value === 'object' && value
      ? Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]'
      : typeof value !== 'bigint' && typeof value !== 'function';
  const key = Object.keys(params).find((each) => !isData(params[each]));
  if (!key || warned.has(schema)) return;
  const value = params[key];
  if (value instanceof Date && !validate(schema, { ...params, [key]: value.toJSON() }).issues) return;
  warned.add(schema);
  console.warn(
    `navchart: the param "${key}" of "${name}" is not JSON, so a link or a reload cannot bring it back. Use text, such as an ISO date.`,
  );
}

export function checkParams(name: string, schema: Schema | undefined, params: unknown): Params {
  if (!schema) {
    if (Object.keys(params ?? NO_PARAMS).length) throw new Invalid(`"${name}" takes no params.`);
    return NO_PARAMS;
  }
  const result = validate(schema, params ?? NO_PARAMS);
  if (process.env.NODE_ENV !== 'production' && !result.issues)
    warnOfNonJson(name, schema, { ...(result.value as Params) });
  if (!result.issues) return result.value as Params;
  const problems = result.issues.map((issue) => [keyOf(issue), issue.message].filter(Boolean).join(': '));
  throw new Invalid(`Invalid params for "${name}": ${problems.join('; ')}`);
}

/** Compares JSON data by value and anything else by identity. A key set to `undefined` counts as absent. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, i) => isEqual(item, b[i]));
  if (a instanceof Date) return b instanceof Date && +a === +b;
  const isPlain = (value: unknown): value is Params => Object.prototype.toString.call(value) === '[object Object]';
  return isPlain(a) && isPlain(b) && Object.keys({ ...a, ...b }).every((key) => isEqual(a[key], b[key]));
}

/** True for the same value, or for two plain objects or lists that hold the same values. */
export function isShallowEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  const kindOf = (value: unknown): unknown => value && Object.getPrototypeOf(value);
  if (kindOf(a) !== kindOf(b) || (kindOf(a) !== Object.prototype && !Array.isArray(a))) return false;
  const [first, second] = [a, b] as [Params, Params];
  const keys = Object.keys(first);
  return (
    keys.length === Object.keys(second).length &&
    keys.every((key) => key in second && Object.is(first[key], second[key]))
  );
}

/** Without the keys that are set to `undefined`. */
export function defined(params: Params): Params {
  return Object.fromEntries(Object.entries(params).filter(([, value]) => value !== undefined));
}

export function without(params: Params, isDropped: (key: string) => boolean): Params {
  return Object.fromEntries(Object.entries(params).filter(([key]) => !isDropped(key)));
}

/** The keys that a strict schema does not know. Zod lists them; Valibot and ArkType say what they expected. */
function strayKeys(issue: Issue & { readonly keys?: string[]; readonly expected?: string }): string[] {
  if (!issue.path?.length) return issue.keys ?? [];
  return issue.path.length < 2 && /^(never|removed)$/.test(issue.expected!) ? [keyOf(issue)] : [];
}

/** The same schema, but it drops the keys that it does not know. */
export function tolerant(schema: Schema): Schema {
  const check = (input: Params): Validation<unknown> => {
    const result = validate(schema, input);
    const strays = result.issues?.flatMap(strayKeys).filter((key) => Object.hasOwn(input, key));
    return strays?.length ? check(without(input, (key) => strays.includes(key))) : result;
  };
  return { '~standard': { validate: (input) => check(input as Params) } };
}

/** What a schema makes of those of the params that it knows. Nothing when it refuses them. */
export function pickParams(schema: Schema, params: Params): Params | undefined {
  const result = validate(tolerant(schema), params);
  return result.issues ? undefined : (result.value as Params);
}

/** The params of a screen that is given none, unless it needs some. */
export function defaultParams(schema: Schema | undefined): Params | undefined {
  return schema ? pickParams(schema, NO_PARAMS) : NO_PARAMS;
}

/** The params that a schema cannot do without. */
export function requiredKeys(schema: Schema | undefined): string[] {
  return (schema && validate(schema, NO_PARAMS).issues?.map(keyOf).filter(Boolean)) ?? [];
}
