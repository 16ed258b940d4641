import type { Model } from 'navchart/testing';
import type { app } from '../core/sample-app.ts';

export const sampleModel = {
  depth: 1,
  params: { folder: [{ name: 'Recipes' }], note: [{ note: 1 }], search: [{ q: 'tea' }] },
  requests: {
    menu: [
      { type: 'push', screen: 'about' },
      { type: 'present', screen: 'notice' },
    ],
  },
  flows: {
    app: { events: { openFolder: [] }, ignore: ['dismissals'] },
    wizard: { events: { next: [{}] } },
    editor: { events: { type: [{ text: 'b' }] } },
  },
} satisfies Model<typeof app>;
