/** Throws, given what is wrong with a row. */
export type Fail = (problem: string) => never;

export function failFor(flow: { readonly id: string }, name: string): Fail {
  return (problem) => {
    throw new Error(`Flow "${flow.id}", state "${name}": ${problem}`);
  };
}
