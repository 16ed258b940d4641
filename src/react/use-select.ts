import { useDerived } from './use-derived.ts';

/** What one render last selected. The selector may read props, so the next render takes over only the value. */
interface Memory<Source, Selected> {
  source?: Source;
  last: { readonly value: Selected } | undefined;
}

/** A selector that gives the very same value again for one source, and for as long as what it selects is equal. */
export function useSelect<Source, Selected>(
  selector: (source: Source) => Selected = (source) => source as unknown as Selected,
  isEqual: (a: Selected, b: Selected) => boolean = Object.is,
): (source: Source) => Selected {
  const memory = useDerived<Memory<Source, Selected>>((previous) => ({ last: previous?.last }));
  return (source) => selectWith(memory, source, selector, isEqual);
}

function selectWith<Source, Selected>(
  memory: Memory<Source, Selected>,
  source: Source,
  selector: (source: Source) => Selected,
  isEqual: (a: Selected, b: Selected) => boolean,
): Selected {
  if (memory.source !== source) {
    const value = selector(source);
    if (!memory.last || !isEqual(memory.last.value, value)) memory.last = { value };
    memory.source = source;
  }
  return memory.last!.value;
}
