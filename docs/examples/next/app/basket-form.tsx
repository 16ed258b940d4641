'use client';
import { useActionState, type PropsWithChildren } from 'react';

/** A server action that fails would otherwise take the whole page with it. */
export function BasketForm({ add, children }: PropsWithChildren<{ add: () => Promise<void> }>) {
  const [hasFailed, submit] = useActionState(
    () =>
      add().then(
        () => false,
        () => true,
      ),
    false,
  );
  return (
    <form action={submit}>
      {children} {hasFailed && <span role="alert">That did not get through. Try again.</span>}
    </form>
  );
}
