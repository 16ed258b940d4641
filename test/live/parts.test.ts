import { expect, test } from 'vitest';
import { readArguments, type CheckArguments } from '../../src/cli/arguments.ts';
import { valuesFor } from '../../src/cli/live/field-values.ts';
import { judge } from '../../src/cli/live/judge.ts';
import { BUGS } from '../bench/planted/bugs.ts';
import { editedFiles } from '../bench/planted/project.ts';

const liveOf = (...flags: string[]) => (readArguments(['check', 'main.tsx', ...flags]) as CheckArguments).live;

test('a URL that is not on this machine is refused with the arguments, before anything is started', () => {
  for (const host of ['shop.invalid', 'localhost.shop.invalid', '127.0.0.1.invalid', 'localhost@shop.invalid'])
    expect(() => liveOf('--live', `https://${host}/`)).toThrow('is not on this machine');
  expect(() => liveOf('--live', 'https://a.invalid', '--allow-origin', 'https://b.invalid')).toThrow(
    '--allow-origin https://a.invalid',
  );
  expect(liveOf('--live', 'https://a.invalid/x', '--allow-origin', 'https://a.invalid/')?.url?.href).toBe(
    'https://a.invalid/x',
  );
  for (const host of ['localhost:3000', '127.0.0.2', '[::1]:80', 'app.localhost'])
    expect(liveOf('--live', `http://${host}`)?.url).toBeDefined();
});

test('the URL can be left out, and a flag of the walk needs the walk', () => {
  expect(liveOf('--live', '--seed', '5')).toMatchObject({ url: undefined, seed: 5 });
  expect(readArguments(['check', '--live', 'main.tsx'])).toMatchObject({ module: 'main.tsx', live: { seed: 1 } });
  expect(() => liveOf('--live', 'localhost:3000')).toThrow('Give a URL such as');
  expect(() => liveOf('--live', '--seed', 'x')).toThrow('--seed is "x"');
  expect(() => liveOf('--bail')).toThrow('--bail needs --live');
});

test("a field's value follows the model, its type, its words and its rules", () => {
  const field = (label, more = {}) => ({
    label,
    type: 'text',
    hints: [],
    isEmpty: true,
    takesEnter: false,
    options: [],
    rules: {},
    ...more,
  });
  const fields = [
    field('Contact', { type: 'email' }),
    field('Name on card'),
    field('Card number'),
    field('ZIP code'),
    field('Seats', { type: 'number', rules: { min: '4' } }),
    field('Reference', { hints: ['AB-12'], rules: { pattern: '[A-Z]{2}-\\d+' } }),
    field('Plan', { type: 'select-one', options: ['Free', 'Team'] }),
    field('Your coupon', { hints: ['coupon'] }),
    field('Newsletter', { type: 'checkbox', isEmpty: false }),
  ];
  expect(valuesFor(fields, { Coupon: 'SPRING' })).toEqual({
    Contact: 'ada@example.com',
    'Name on card': 'Ada Lovelace',
    'Card number': '4242424242424242',
    'ZIP code': '12345',
    Seats: '4',
    Reference: 'AB-12',
    Plan: 'Team',
    'Your coupon': 'SPRING',
  });
});

const LOG = { errors: [], events: [], requests: [], transitions: [], started: [], results: [], actions: [] };
const APP = { front: { name: 'cart' }, ownsAddress: true, address: '/cart', hasOwnUrl: true, opens: ['cart'] };

function kindsOf(log: object, app: object = {}, trouble: object = {}) {
  const before = { address: '/cart', app: APP, controls: [], pending: [], log: LOG };
  const after = { ...before, app: { ...APP, ...app }, log: { ...LOG, ...log } };
  return judge({ before, step: { press: 'Pay', ...trouble }, after } as never, {}).map(({ kind }) => kind);
}

test('an event is a fault only when it is the control’s own, and nothing came of the press', () => {
  const event = { flow: 'shop', type: 'pay', isDirect: true, transitions: 'none' };
  expect(kindsOf({ events: [event] })).toEqual(['event']);
  expect(kindsOf({ events: [{ ...event, isDirect: false }] })).toEqual([]);
  expect(kindsOf({ events: [event, { ...event, transitions: 'guarded' }] })).toEqual([]);
});

test('an error is no fault when the view shows it, or when it comes of a made-up error that lacks what the app reads', () => {
  const error = { kind: 'guard', name: 'TypeError', message: 'No status', isInjected: false };
  expect(kindsOf({ errors: [error] }, {}, { fail: 'charge' })).toEqual(['error']);
  expect(kindsOf({ errors: [error], readMadeUpError: true }, {}, { fail: 'charge' })).toEqual([]);
  expect(kindsOf({ errors: [{ ...error, kind: 'service', service: { name: 'cart.load' } }] })).toEqual([]);
  expect(kindsOf({ errors: [{ ...error, kind: 'screen', isInjected: true }] })).toEqual([]);
});

test('the address must be the screen’s, and its guards must hold', () => {
  expect(kindsOf({}, { address: '/basket' })).toEqual(['url']);
  expect(kindsOf({}, { opens: ['product'] })).toEqual(['url']);
  expect(kindsOf({}, { opens: ['product'], hasOwnUrl: false })).toEqual([]);
  expect(kindsOf({}, { lapse: { screen: 'cart', guard: 'isSignedIn' } })).toEqual(['assumption']);
});

test('every bug of the benchmark can still be planted', () => {
  expect(BUGS.length).toBeGreaterThanOrEqual(20);
  for (const bug of BUGS) expect(() => editedFiles(bug)).not.toThrow();
});
