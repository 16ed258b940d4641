import type { ExploreOptions } from 'navchart/testing';
import { social } from '../../docs/examples/social/flow.ts';
import { shared } from '../../docs/examples/social/routes.ts';
import type { Collection } from '../../docs/examples/social/shapes.ts';

const session = { token: 'secret', handle: 'ada', choices: {} };
const account = { handle: 'bo', name: 'Bo', bio: '', hue: 0 };
const collection = (kind: Collection['kind']) => ({
  results: [{ kind, id: 'tea', name: 'Tea', about: '', owner: account, members: [], posts: [] }],
});
const guarded = Object.entries(shared).flatMap(([name, row]) => ('enter' in row ? (name as keyof typeof shared) : []));

/** The world that the social example is checked in. The params of its screens are derived from their routes. */
export const socialChecks = {
  flows: {
    murmur: {
      events: { signedIn: [{ session }], choose: [{ key: 'like:1', value: true }], edit: [{ text: 'Hello' }] },
      // The other loads need no samples, as no title reads their data.
      services: {
        profile: { results: [{ account, posts: [], followers: 0, following: 0 }] },
        chat: { results: [{ account, messages: [] }] },
        topic: collection('topic'),
        feed: collection('feed'),
        list: collection('list'),
        pack: collection('pack'),
      },
    },
    reportFlow: {
      events: { pick: [{ reason: 'Spam' }], edit: [{ note: 'Again' }] },
      services: { sendReport: { results: [undefined], mayHang: true } },
    },
  },
  requests: { search: [{ type: 'setParams', params: { q: 'tea' } }] },
  inputAfterReload: ({ session }) => ({ session }),
  invariants: {
    'No guarded screen is on a stack while signed out': ({ has, contextOf }) =>
      !!contextOf(social)!.session || !guarded.some(has),
  },
} satisfies ExploreOptions<typeof social>;
