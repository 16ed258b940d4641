export const APPS = {
  host: 'src/demo',
  shop: 'docs/examples/shop',
  dashboard: 'docs/examples/dashboard',
  social: 'docs/examples/social',
} as const;

export interface Bug {
  readonly name: string;
  readonly app: keyof typeof APPS;
  /** In a file of the checkout, the first match gives way to the text. */
  readonly edits: readonly (readonly [file: string, match: string | RegExp, text: string])[];
  /** What a fault's kind and message must say for the bug to count as found. */
  readonly shows: RegExp;
  /** The source of a model, for a bug that only an invariant shows. */
  readonly model?: string;
}

const ON_ERROR = /onError: \{ target: '[\w.]+', actions: \{ type: 'noteError', params: failure \} \},/;

export const BUGS: readonly Bug[] = [
  {
    name: 'link-to-old-url',
    app: 'host',
    edits: [['src/demo/screens/more.tsx', 'to="/videos/export"', 'to="/video/convert"']],
    shows: /^link: .*\/video\/convert/,
  },
  {
    name: 'renamed-event',
    app: 'host',
    edits: [['src/demo/screens/sign-up.tsx', "type: 'startOver'", "type: 'restart'"]],
    shows: /^event: .*restart/,
  },
  {
    name: 'retry-unhandled',
    app: 'host',
    edits: [
      ['machines/calendar.ts', /(failed: \{) on: \{ retry: 'loading' \} (\}[^]*), on: \{ retry: 'saving' \}/, '$1$2'],
    ],
    shows: /^event: .*retry/,
  },
  {
    name: 'email-check-fails',
    app: 'host',
    edits: [['machines/sign-up.ts', ON_ERROR, '']],
    shows: /^error: .*isEmailFree/,
  },
  {
    name: 'export-fails',
    app: 'host',
    edits: [['machines/video-export.ts', ON_ERROR, '']],
    shows: /^error: .*exportVideo/,
  },
  {
    name: 'note-throws',
    app: 'host',
    edits: [['src/demo/screens/library.tsx', 'note.steps.map', 'note.method.map']],
    shows: /^error: .*reading 'map'/,
  },
  {
    name: 'start-resets-place',
    app: 'host',
    edits: [['src/demo/coordinator.ts', /$/, "\ncoordinator.open('/');\n"]],
    shows: /^restore: /,
  },
  {
    name: 'order-fails',
    app: 'shop',
    edits: [['docs/examples/shop/checkout.ts', "onError: 'failed',", '']],
    shows: /^error: .*submitOrder/,
  },
  {
    name: 'done-unhandled',
    app: 'shop',
    edits: [['docs/examples/shop/screens.tsx', "type: 'finish'", "type: 'done'"]],
    shows: /^event: .*done/,
  },
  {
    name: 'misspelt-screen',
    app: 'shop',
    edits: [['docs/examples/shop/screens.tsx', "present('pickAddress')", "present('chooseAddress')"]],
    shows: /^link: .*chooseAddress/,
  },
  {
    name: 'screen-lacks-button',
    app: 'shop',
    edits: [
      [
        'docs/examples/shop/shop.ts',
        "signIn: { title: 'Sign in', present: 'sheet' }",
        "signIn: { title: 'Sign in', present: 'sheet' }, orders: { title: 'Orders', back: false }",
      ],
      [
        'docs/examples/shop/shop.ts',
        /\n {2}type: 'parallel',\n([^]*?\n {2}states: \{\n)([^]*?)(\n {2}\},\n\}\);)/,
        "\n  initial: 'open',\n$1orders: { on: { close: 'open' } }, open: { type: 'parallel', on: { showOrders: 'orders' }, states: {$2}},$3",
      ],
      [
        'docs/examples/shop/screens.tsx',
        '<h2>Goes',
        "<button onClick={() => send({ type: 'showOrders' })}>Orders</button><h2>Goes",
      ],
      ['docs/examples/shop/screens.tsx', '  basket: Basket,', '  basket: Basket, orders: () => <p>No orders yet.</p>,'],
    ],
    shows: /^dead-end: .*orders/,
  },
  {
    name: 'action-navigates',
    app: 'shop',
    edits: [
      [
        'docs/examples/shop/shop.ts',
        'orderPlaced: { actions: assign({ items: [] }) }',
        "orderPlaced: { actions: [assign({ items: [] }), function showCatalogue() { globalThis.router.select('catalogue'); }] }",
      ],
      ['docs/examples/shop/main.tsx', '\ncreateRoot(', '\nglobalThis.router = coordinator;\ncreateRoot('],
    ],
    shows: /^assumption: .*showCatalogue/,
  },
  {
    name: 'basket-kept-after-order',
    app: 'shop',
    edits: [['docs/examples/shop/checkout.ts', ", sendParent({ type: 'orderPlaced' })", '']],
    model: `import { shop } from './shop.ts';
export const model = { invariants: { 'An order empties the basket': ({ has, contextOf }) => !has('placed') || !contextOf(shop).items.length } };`,
    shows: /^invariant: /,
  },
  {
    name: 'handler-throws',
    app: 'shop',
    edits: [
      [
        'docs/examples/shop/screens.tsx',
        "() => send({ type: 'signIn' })",
        "() => { send({ type: 'signIn' }); window.analytics.track('guest'); }",
      ],
    ],
    shows: /^error: .*track/,
  },
  {
    name: 'anchor-in-article',
    app: 'dashboard',
    edits: [['docs/examples/dashboard/pages/help.tsx', '/customers?page=2', '/clients?page=2']],
    shows: /^link: .*\/clients/,
  },
  {
    name: 'link-to-deleted-customer',
    app: 'dashboard',
    edits: [['docs/examples/dashboard/pages/shell.tsx', '/customers/7/', '/customers/700/']],
    shows: /^link: .*700/,
  },
  {
    name: 'store-not-followed',
    app: 'dashboard',
    edits: [
      [
        'docs/examples/dashboard/flow.ts',
        'guard: ({ context }) => !!context.user',
        'guard: () => !!useSession.getState().user',
      ],
      [
        'docs/examples/dashboard/flow.ts',
        'subscribe: useSession.subscribe',
        'subscribe: (tell) => useSession.subscribe(({ user }) => user && tell())',
      ],
    ],
    shows: /^assumption: |^invariant: /,
  },
  {
    name: 'session-restored-late',
    app: 'dashboard',
    edits: [
      [
        'docs/examples/dashboard/session.ts',
        /\{ name: ('[\w-]+') \}\)\);/,
        '{ name: $1, skipHydration: true }));\nsetTimeout(() => useSession.persist?.rehydrate(), 50);',
      ],
      ['docs/examples/dashboard/flow.ts', 'params: { next: url }', 'params: {}'],
    ],
    shows: /^restore: /,
  },
  {
    name: 'link-behind-sign-in',
    app: 'social',
    edits: [['docs/examples/social/screens/inbox.tsx', "nav.link('requests')", "'/messages/requests/all/new'"]],
    shows: /^link: .*requests/,
  },
  {
    name: 'posted-unhandled',
    app: 'social',
    edits: [['docs/examples/social/flow.ts', "posted: { target: 'idle'", "published: { target: 'idle'"]],
    shows: /^event: .*posted/,
  },
  {
    name: 'composer-unguarded',
    app: 'social',
    edits: [['docs/examples/social/flow.ts', /(reply: v.optional\(v.number\(\)\) \}\),\s*)enter: signedIn,/, '$1']],
    model: `import { social } from './flow.ts';
export const model = { invariants: { 'Writing needs a session': ({ has, contextOf }) => !has('composer') || !!contextOf(social).session } };`,
    shows: /^invariant: /,
  },
];
