// An app with one row for each way that a screen or a presentation can look.
import { defineFlow } from 'navchart';
import { assign, setup } from 'xstate';

const settings = defineFlow(
  setup({}).createMachine({ id: 'general', initial: 'idle', states: { idle: {}, privacy: {} } }),
  { general: { title: 'General' }, privacy: { title: 'Privacy' } },
);

const receipt = defineFlow(
  setup({}).createMachine({ id: 'receipt', type: 'parallel', states: { manual: {}, scan: {} } }),
  {
    receipt: { tabs: { manual: 'Manual', scan: 'Scan' }, tabBar: 'top' },
    manual: { title: 'Expense' },
    scan: { title: 'Scan a receipt' },
  },
);

const claim = defineFlow(setup({}).createMachine({ id: 'kinds', type: 'parallel', states: { trip: {}, meal: {} } }), {
  kinds: { tabs: { trip: 'Trip', meal: 'Meal' }, tabBar: 'top' },
  trip: { title: 'Trip', fill: true },
  meal: { title: 'Meal' },
});

const over = { menu: {}, form: {}, places: {}, picker: {}, drawer: {}, filters: {}, dimmed: {} };

export const app = defineFlow(
  setup({
    types: { context: {} as { unread: number }, events: {} as { type: 'read' } },
    actors: { settings, receipt, claim },
  }).createMachine({
    id: 'app',
    type: 'parallel',
    context: { unread: 3 },
    on: { read: { actions: assign({ unread: ({ context }) => context.unread - 1 }) } },
    states: {
      main: {
        type: 'parallel',
        states: {
          home: {},
          inbox: {},
          feed: {},
          alerts: {
            initial: 'idle',
            states: { idle: {}, workspace: { initial: 'idle', states: { idle: {}, members: {} } } },
          },
          friends: {},
          groups: {},
          profile: { initial: 'idle', states: { idle: {}, claim: { invoke: { src: 'claim' } } } },
        },
      },
      over: {
        initial: 'idle',
        states: { idle: {}, ...over, panel: { invoke: { src: 'settings' } }, expense: { invoke: { src: 'receipt' } } },
      },
    },
  }),
  {
    main: {
      tabs: {
        home: 'Home',
        inbox: { title: 'Inbox', badge: ({ context }) => context.unread },
        feed: { title: 'Feed', badge: true },
        alerts: 'Benachrichtigungen',
        friends: 'Freundschaften',
        groups: 'Gruppen',
        profile: 'Einstellungen',
      },
    },
    home: {
      title: 'Home',
      url: '/',
      path: ['list', 'chat', 'bare', 'large', 'faded', 'photo', 'mixed', 'edit', 'slow', 'broken', 'checked'],
    },
    inbox: { title: 'Inbox', url: 'inbox' },
    feed: { title: 'Feed', url: 'feed', fill: true },
    alerts: { title: 'Alerts', url: 'alerts', split: 2 },
    workspace: { title: 'Workspace', split: 2 },
    members: { title: 'Members', tabBar: false },
    friends: { title: 'Friends' },
    groups: { title: 'Groups' },
    profile: { title: 'Profile', url: 'profile' },
    claim: { flow: 'claim', url: 'claim', tabBar: false },

    list: { title: 'List', url: 'list' },
    chat: { title: 'Chat', url: 'chat', fill: true, tabBar: false },
    bare: { title: 'Bare', url: 'bare', bar: false },
    large: { title: 'Large', url: 'large', bar: 'large' },
    faded: { title: 'Faded', url: 'faded', transition: 'fade' },
    photo: { title: 'Photo', url: 'photo', transition: 'view' },
    mixed: { title: 'Mixed', url: 'mixed', fill: true },
    edit: { title: 'Kalender bearbeiten', url: 'edit' },
    slow: { title: 'Slow', url: 'slow', load: () => new Promise(() => {}) },
    broken: { title: 'Broken', url: 'broken' },
    checked: { title: 'Checked', enter: { check: () => new Promise<boolean>(() => {}) } },

    menu: { title: 'Menu', url: 'menu', present: 'sheet', height: 'content' },
    form: { title: 'Form', url: 'form', present: 'sheet' },
    places: { title: 'Places', url: 'places', present: 'sheet', height: ['160px', 0.5, 1], modalAbove: 0.5 },
    picker: { title: 'Picker', url: 'picker', present: 'sheet', height: [0.3, 0.6, 1], initialHeight: 0.6 },
    drawer: { title: 'Drawer', url: 'drawer', present: 'sheet', side: 'start' },
    filters: { title: 'Filters', url: 'filters', present: 'sheet', side: 'end' },
    dimmed: { title: 'Dimmed', present: 'cover', transition: 'own' },
    panel: { flow: 'settings', url: 'panel', present: 'cover', side: 'end' },
    expense: { flow: 'receipt', url: 'expense', present: 'cover', side: 'end' },
  },
);
