import { createCoordinator, defineFlow, frontEntry, navigate, redirect } from 'navchart';
import { memoryHistory } from 'navchart/browser';
import { signUpFlow } from 'navchart/machines';
import { describe, expect, it } from 'vitest';
import { createMachine, setup } from 'xstate';
import { flush } from './load-app.ts';
import { shown } from './sample-app.ts';

const checkout = defineFlow(
  createMachine({
    id: 'checkout',
    on: { help: { actions: navigate({ type: 'push', screen: 'help' }) } },
    initial: 'start',
    states: { start: { initial: 'idle', states: { idle: {}, confirm: {}, locked: {}, moved: {} } } },
  }),
  {
    start: { path: ['help'] },
    help: { url: 'help' },
    confirm: { url: 'confirm' },
    locked: { enter: { redirect: 'confirm' } },
    moved: { hold: true, load: () => Promise.reject(redirect({ screen: 'confirm' })) },
  },
);

const machine = setup({
  actors: { buy: checkout.withPrefix('buy'), rent: checkout.withPrefix('rent'), join: signUpFlow.withPrefix('join') },
}).createMachine({
  id: 'home',
  initial: 'idle',
  states: {
    idle: {},
    confirm: {},
    welcome: {},
    buying: { invoke: { src: 'buy' } },
    joining: { invoke: { src: 'join' } },
  },
});

const app = defineFlow(machine, {
  home: { url: '/', path: ['renting'] },
  confirm: { url: 'confirm' },
  welcome: {},
  buying: { flow: 'buy', url: 'buy' },
  renting: { flow: 'rent', url: 'rent' },
  joining: { flow: 'join', present: 'sheet' },
});

describe('flows with a prefix', () => {
  it('can have the names that the app and other flows have', () => {
    const history = memoryHistory('/rent/confirm');
    const nav = createCoordinator(app, { history });
    expect(shown(nav)).toBe('home > rent.start > rent.confirm');
    nav.popToRoot();
    nav.go('buy.confirm');
    expect([shown(nav), nav.getUrl()]).toEqual(['home > buy.start > buy.confirm', '/buy/confirm']);
    nav.go('confirm');
    expect(shown(nav)).toBe('home > confirm');
    history.back();
    expect(shown(nav)).toBe('home > buy.start > buy.confirm');
    nav.go('welcome');
    expect(shown(nav)).toBe('home > welcome');
  });

  it('go on using their own names, in the chart, in guards, in loads and in their screens', async () => {
    const nav = createCoordinator(app, { url: '/rent' });
    const own = () => nav.handle(frontEntry(nav.getTree())!.key, checkout);
    expect(own().link('confirm')).toMatchObject({ screen: 'rent.confirm', href: '/rent/confirm' });
    nav.actorOf(checkout)!.send({ type: 'help' });
    own().push('locked');
    expect(shown(nav)).toBe('home > rent.start > rent.help > rent.confirm');
    own().popTo('start');
    own().push('moved');
    await flush();
    expect(shown(nav)).toBe('home > rent.start > rent.confirm');
  });

  it('are what the error for a clash suggests', () => {
    const clashing = setup({ actors: { checkout } }).createMachine({
      initial: 'confirm',
      states: { confirm: {}, buying: { invoke: { src: 'checkout' } } },
    });
    expect(() => defineFlow(clashing, { confirm: {} })).toThrow("flow.withPrefix('name')");
  });

  it('keep it when they are provided to', () => {
    const nav = createCoordinator(checkout.withPrefix('buy').provide({}));
    expect(shown(nav)).toBe('buy.start');
  });
});
