import { useDerived } from './use-derived.ts';

interface Selector<Source, Selected> {
  last: { readonly source: Source; readonly value: Selected } | undefined;
  readonly select: (source: Source) => Selected;
}

/** A selector that gives the very same value again for one source, and for as long as what it selects is equal. */
export function useSelect<Source, Selected>(
  selector: (source: Source) => Selected = (source) => source as unknown as Selected,
  isEqual: (a: Selected, b: Selected) => boolean = Object.is,
): (source: Source) => Selected {
  return useDerived<Selector<Source, Selected>>((previous) => {
    // The selector may read props, so only the value is taken over from the last render.
    const inherited = previous?.last;
    const own: Selector<Source, Selected> = {
      last: undefined,
      select(source) {
        if (own.last?.source === source) return own.last.value;
        const old = own.last ?? inherited;
        const value = selector(source);
        own.last = { source, value: old && isEqual(old.value, value) ? old.value : value };
        return own.last.value;
      },
    };
    return own;
  }).select;
}
