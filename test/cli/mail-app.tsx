// An app with one of everything that a driver or a recording has to deal with.
import { defineFlow } from 'navchart';
import { Link, NavigationView, useFlow, useNavigation } from 'navchart/react';
import * as v from 'valibot';
import { assign, fromPromise, setup } from 'xstate';

const composer = defineFlow(
  setup({ actors: { deliver: fromPromise(async () => 'sent') } }).createMachine({
    id: 'composer',
    context: { text: '' },
    initial: 'draft',
    states: {
      draft: {
        initial: 'idle',
        states: {
          idle: { on: { write: { actions: assign({ text: ({ event }) => event.text }) }, send: 'sending' } },
          sending: { invoke: { src: 'deliver', onDone: '#composer.sent', onError: 'idle' }, on: { slow: {} } },
        },
      },
      sent: { entry: assign({ text: '' }), after: { 3000: 'over' } },
      over: { type: 'final' },
    },
  }),
  {
    draft: {
      title: 'Draft',
      leave: { guard: ({ context }) => !context.text, confirm: { title: 'Discard?', stay: 'Keep', leave: 'Discard' } },
    },
    sent: { title: 'Sent', returnable: false },
  },
);

export const mail = defineFlow(
  setup({
    actors: { composer, isUnlocked: fromPromise(async () => true), getLetter: fromPromise(async () => 'Dear Ada') },
  }).createMachine({
    id: 'mail',
    type: 'parallel',
    states: {
      tabs: {
        type: 'parallel',
        states: {
          inbox: { initial: 'idle', states: { idle: {}, lost: {} } },
          folders: { initial: 'idle', states: { idle: {}, vault: {} } },
        },
      },
      sheet: {
        initial: 'idle',
        states: { idle: {}, compose: { invoke: { src: 'composer', onDone: 'idle' } }, notice: {} },
      },
    },
  }),
  {
    tabs: { tabs: { inbox: { title: 'Mail', badge: 3 }, folders: { title: 'Mail folders', url: 'folders' } } },
    inbox: { title: 'Inbox', url: '/', path: ['message', 'letter'] },
    message: {
      title: ({ params }) => `Message ${params.id}`,
      url: 'message/:id',
      params: v.object({ id: v.number() }),
    },
    letter: { title: ({ data }) => data ?? 'Letter', route: '/letter/:id', load: 'getLetter' },
    lost: { title: 'Not found', url: '*' },
    folders: { title: 'Folders', bar: false },
    vault: { title: 'Vault', url: 'vault', enter: { check: 'isUnlocked', name: 'lock' } },
    compose: { flow: 'composer', present: 'sheet' },
    notice: { title: 'Notice', present: 'alert' },
  },
);

export const mailModel = {
  depth: 1,
  requests: {
    inbox: [
      { type: 'present', screen: 'compose' },
      { type: 'present', screen: 'notice' },
    ],
    folders: [{ type: 'push', screen: 'vault' }],
  },
  flows: {
    mail: { services: { getLetter: { results: ['Dear Ada'], errors: [] } } },
    composer: {
      events: { write: [{ text: 'Hi' }], slow: [] },
      services: { deliver: { results: ['sent'], errors: [new Error('Offline.')], sends: [{ type: 'slow' }] } },
    },
  },
} as const;

export const screens = {
  inbox: function Inbox() {
    const nav = useNavigation(mail);
    return (
      <>
        <Link to={nav.link('message', { id: 1 })}>Read</Link>
        <Link to={nav.link('letter', { id: 'id1' })}>Open the letter</Link>
        <button onClick={() => nav.present('compose')}>Write</button>
        <button onClick={() => nav.present('notice')}>What is new</button>
      </>
    );
  },
  folders: function Folders() {
    const nav = useNavigation(mail);
    return <button onClick={() => nav.push('vault')}>Unlock</button>;
  },
  draft: function Draft() {
    const [{ context }, send] = useFlow(composer);
    return (
      <>
        <input
          aria-label="Text"
          value={context.text}
          onChange={({ target }) => send({ type: 'write', text: target.value })}
        />
        <button onClick={() => send({ type: 'send' })}>Send</button>
      </>
    );
  },
  message: () => null,
  letter: () => null,
  lost: () => null,
  vault: () => null,
  sent: () => null,
  notice: () => null,
};

export const mailView = (coordinator, props = {}) => (
  <NavigationView coordinator={coordinator} screens={screens} {...props} />
);
