import { describe, expect, test } from 'vitest';
import { createAccounts } from '../../src/demo/services/accounts.ts';
import { createStore } from '../../src/demo/services/store.ts';
import { fakeStorage } from '../machines/fake-app.ts';
// Never edit or regenerate this file: it stands for what people already have in their browsers.
import format1 from './stored-data-format-1.json' with { type: 'json' };

const KEY = 'navchart-demo';
const ada = { email: 'ada@example.com', name: 'Ada Lovelace' };
const password = 'analytical engine';
const family = () => ({ calendar: { name: 'Family', colour: 'red' as const } });
const { signal } = new AbortController();

function open(storage: ReturnType<typeof fakeStorage>) {
  const warnings: string[] = [];
  const store = createStore(
    () => storage,
    (warning) => warnings.push(warning),
  );
  return { store, accounts: createAccounts(store), warnings, items: storage.items };
}

const holding = (text: string) => fakeStorage({ [KEY]: text });

function refuse(): never {
  throw new DOMException('Refused');
}

describe('accounts', { timeout: 60_000 }, () => {
  test('data in format 1 opens, with its session, calendar, password and recovery code', async () => {
    const { store, accounts, warnings } = open(holding(JSON.stringify(format1)));
    expect([accounts.signedIn(), store.read().calendar, warnings]).toEqual([
      ada,
      { name: 'Work', colour: 'green' },
      [],
    ]);
    expect(await accounts.checkPassword({ email: ada.email, password })).toEqual(ada);
    expect(await accounts.checkPassword({ email: ada.email, password: 'difference engine' })).toBeNull();
    expect(await accounts.isProof({ email: ada.email, code: 'ABCDEFGH23456789' })).toBe(true);
  });

  test('secrets are stored only as salted hashes', async () => {
    const { store, accounts, items } = open(fakeStorage());
    const { recoveryCode } = await accounts.create({ ...ada, password }, signal);
    expect(recoveryCode).toMatch(/^\w{4}(-\w{4}){3}$/);
    for (const secret of [password, recoveryCode, recoveryCode.replaceAll('-', '')])
      expect(items[KEY]).not.toContain(secret);
    expect(store.read().accounts[0]!.password.hash).not.toBe(format1.accounts[0]!.password.hash);
  });

  test('an email that another browser tab took in the meantime is refused', async () => {
    const { accounts, items } = open(fakeStorage());
    const creating = accounts.create({ ...ada, password }, signal);
    items[KEY] = JSON.stringify(format1);
    await expect(creating).rejects.toThrow('There is already an account for ada@example.com.');
  });

  test('no account is made once sign-up has been closed', async () => {
    const { accounts, items } = open(fakeStorage());
    await expect(accounts.create({ ...ada, password }, AbortSignal.abort())).rejects.toThrow('aborted');
    expect(items).toEqual({});
  });

  test('a password is not reset by the wrong code', async () => {
    const { store, accounts } = open(holding(JSON.stringify(format1)));
    const request = { email: ada.email, code: 'WRONG', password: 'another one' };
    await expect(accounts.resetPassword(request, signal)).rejects.toThrow('does not match');
    expect(store.read()).toEqual(format1);
  });
});

describe('storage that fails', () => {
  test.each([
    ['{"format":1,', 'damaged'],
    ['null', 'damaged'],
    ['', 'damaged'],
    ['{"format":2,"people":[]}', 'newer version'],
  ])('%j is set aside with one warning, and later saves leave it alone', (text, cause) => {
    const { store, items, warnings } = open(holding(text));
    store.update(family);
    expect([items[`${KEY}:unread:1`], store.read().calendar?.name]).toEqual([text, 'Family']);
    expect(warnings).toEqual([expect.stringContaining(cause)]);
  });

  test('what was set aside earlier is not overwritten', () => {
    const { store, items } = open(fakeStorage({ [KEY]: 'second', [`${KEY}:unread:1`]: 'first' }));
    store.read();
    expect([items[`${KEY}:unread:1`], items[`${KEY}:unread:2`]]).toEqual(['first', 'second']);
  });

  test('the parts that can still be read are kept', () => {
    const text = JSON.stringify({ ...format1, accounts: [7, ...format1.accounts], calendar: { colour: 'tartan' } });
    const { store, items } = open(holding(text));
    expect([store.read(), items[`${KEY}:unread:1`]]).toEqual([{ ...format1, calendar: null }, text]);
  });

  test('damaged data that there is no room to copy is never written over', () => {
    const storage = holding('{');
    const setItem = (key: string, value: string) => (key === KEY ? storage.setItem(key, value) : refuse());
    const { store, items, warnings } = open({ ...storage, setItem });
    store.update(family);
    expect([items, store.read().calendar?.name]).toEqual([{ [KEY]: '{' }, 'Family']);
    expect(warnings).toEqual([expect.stringContaining('no room to set it aside')]);
  });

  test('blocked storage warns once, and the app works from memory', () => {
    const { store, warnings } = open({ items: {}, getItem: refuse, setItem: refuse });
    store.update(family);
    expect([store.read().calendar?.name, warnings]).toEqual(['Family', [expect.stringContaining('blocks storage')]]);
  });

  test('full storage refuses a change by name, and keeps what it had', () => {
    const { store } = open({ ...holding(JSON.stringify(format1)), setItem: refuse });
    expect(() => store.update(family)).toThrow('storage is full');
    expect(store.read()).toEqual(format1);
  });
});
