// people.tsx
import { QueryClient, queryOptions, useSuspenseQuery } from '@tanstack/react-query';
import { defineFlow, routing } from 'navchart';
import type { Screens } from 'navchart/react';
import { fromPromise, setup } from 'xstate';

const personQuery = (name: string) =>
  queryOptions({
    queryKey: ['person', name],
    queryFn: async (): Promise<{ bio: string }> => (await fetch(`/api/people/${encodeURIComponent(name)}`)).json(),
    staleTime: 60_000,
  });

type Context = { queries: QueryClient };

export const people = defineFlow(
  setup({
    types: { context: {} as Context, input: {} as Context },
    actors: {
      person: fromPromise(({ input }: { input: { context: Context; params: { name: string } } }) =>
        input.context.queries.ensureQueryData(personQuery(input.params.name)),
      ),
    },
  }).createMachine({ id: 'people', context: ({ input }) => input }),
  { people: { url: '/', path: ['person'] }, person: { route: '/people/:name', load: 'person' } },
  { routing: routing() },
);

export const screens: Screens<typeof people> = {
  people: () => <p>Choose someone.</p>,
  person: function Person({ params }) {
    return <p>{useSuspenseQuery(personQuery(params.name)).data.bio}</p>;
  },
};
