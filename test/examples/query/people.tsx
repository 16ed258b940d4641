// people.tsx
import { QueryClient, queryOptions, useQuery } from '@tanstack/react-query';
import { defineFlow } from 'navchart';
import { useNavigation, type LoadedProps } from 'navchart/react';
import { setup } from 'xstate';

const peopleQuery = (q = '') =>
  queryOptions({
    queryKey: ['people', q],
    queryFn: async (): Promise<string[]> => (await fetch(`/api/people?q=${encodeURIComponent(q)}`)).json(),
    staleTime: 60_000,
  });

type Context = { queries: QueryClient };

export const app = defineFlow(
  setup({ types: { context: {} as Context, input: {} as Context } }).createMachine({
    id: 'home',
    context: ({ input }) => input,
  }),
  {
    home: { url: '/', path: ['people'] },
    people: { route: '/people?q', load: ({ context, params }) => context.queries.fetchQuery(peopleQuery(params.q)) },
  },
);

export function People({ params, data }: LoadedProps<typeof app, 'people'>) {
  const nav = useNavigation(app);
  // Until the cache has the answer for these params, `data` is the one before.
  const { data: names = data } = useQuery(peopleQuery(params.q));
  return (
    <>
      <input value={params.q ?? ''} onChange={({ target }) => nav.setParams({ q: target.value })} />
      <p>{names.join(', ')}</p>
    </>
  );
}
