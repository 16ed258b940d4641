import { defineFlow } from 'navchart';
import { setup } from 'xstate';

export const app = defineFlow(
  setup({}).createMachine({
    id: 'app',
    type: 'parallel',
    states: {
      main: { type: 'parallel', states: { home: {}, other: {} } },
      over: { initial: 'idle', states: { idle: {}, sheet: {} } },
    },
  }),
  {
    main: { tabs: { home: 'Home', other: 'Other' } },
    home: { title: 'Home', url: '/', path: ['plain', 'guarded'] },
    other: { title: 'Other', url: 'other' },
    plain: { title: 'Plain', url: 'plain' },
    guarded: {
      title: 'Guarded',
      url: 'guarded',
      leave: { guard: () => false, confirm: { title: 'Leave?', stay: 'Stay', leave: 'Leave' } },
    },
    sheet: { title: 'Sheet', present: 'sheet', url: 'sheet' },
  },
);
