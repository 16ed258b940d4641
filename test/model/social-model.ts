import type { ExploreOptions } from 'navchart/testing';
import { social } from '../../docs/examples/social/flow.ts';
import { shared } from '../../docs/examples/social/routes.ts';

const session = { token: 'secret', handle: 'ada', choices: {} };
const guarded = Object.entries(shared).flatMap(([name, row]) => ('enter' in row ? (name as keyof typeof shared) : []));

/** The world that the social example is checked in. The params of its screens are derived from their routes. */
export const socialChecks = {
  flows: {
    murmur: {
      events: { signedIn: [{ session }], choose: [{ key: 'like:1', value: true }], edit: [{ text: 'Hello' }] },
    },
  },
  requests: { search: [{ type: 'setParams', params: { q: 'tea' } }] },
  inputAfterReload: ({ session }) => ({ session }),
  invariants: {
    'No guarded screen is on a stack while signed out': ({ has, contextOf }) =>
      !!contextOf(social)!.session || !guarded.some(has),
  },
} satisfies ExploreOptions<typeof social>;
