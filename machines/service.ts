import { fromPromise, type PromiseActorLogic } from 'xstate';

/** Declares a service's types. Until the host provides the real one, it fails and says what to provide. */
export function service<Output, Input = undefined>(flow: string, name: string): PromiseActorLogic<Output, Input> {
  const fix = `${flow}.provide({ actors: { ${name}: fromPromise(…) } })`;
  return fromPromise<Output, Input>(() => Promise.reject(new Error(`The service "${name}" is missing. Use ${fix}.`)));
}

/** What a rejected service said, as text for a screen. It serves as the params of a `noteError` action. */
export function failure({ event: { error } }: { event: { error: unknown } }): { error: string } {
  return { error: error instanceof Error ? error.message : String(error) };
}
