import { store } from './store.ts';

export const model = {
  invariants: {
    'Account has a user': ({ has }: { has: (screen: string) => boolean }) => !has('account') || !!store.user,
  },
  live: { fields: { Password: 'from-the-model' } },
};
