/** A Standard Schema. These flows need so few that they bring no validation library with them. */
export interface Schema<Value> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => { value: Value } | { issues: { message: string; path: string[] }[] };
    readonly types?: { readonly input: Value; readonly output: Value };
  };
}

function schema<Value>(validate: Schema<Value>['~standard']['validate']): Schema<Value> {
  return { '~standard': { version: 1, vendor: 'navchart', validate } };
}

export const text: Schema<string> = schema<string>((value) =>
  typeof value === 'string' ? { value } : { issues: [{ message: 'expected text', path: [] }] },
);

/** An object whose fields each pass their test. Other fields are dropped. */
export function fields<Value>(tests: Record<keyof Value, (field: unknown) => boolean>, message: string): Schema<Value> {
  return schema<Value>((value) => {
    if (typeof value !== 'object' || !value) return { issues: [{ message: 'expected an object', path: [] }] };
    const entries = Object.keys(tests).map((key) => [key, (value as Record<string, unknown>)[key]] as const);
    const issues = entries
      .filter(([key, field]) => !tests[key as keyof Value](field))
      .map(([key]) => ({ message, path: [key] }));
    if (issues.length) return { issues };
    return { value: Object.fromEntries(entries.filter(([, field]) => field !== undefined)) as Value };
  });
}
