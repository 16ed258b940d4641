// Actions are not run, so one that reaches a coordinator through other functions must be a gap.
import { createCoordinator } from 'navchart';
import { explore } from 'navchart/testing';
import { afterAll, expect, test, vi } from 'vitest';
import { enqueueActions } from 'xstate';
import * as root from './root-navigation.ts';
import { goHome, leaveSoon } from './root-navigation.ts';
import { flowOf } from './small-apps.ts';

const appWith = (actions) => flowOf({ id: 'app', on: { poke: { actions } } }, { app: { url: '/' } });
const gapsOf = (actions) => explore(appWith(actions), { history: 0 }).gaps.map(({ message }) => message);

// No name here says that it is a coordinator.
const shell: any = createCoordinator(appWith([]));
afterAll(shell.stop);
const { back, getUrl, actor: main } = shell;
const { send } = main;
const services = { ui: { shell } };
const use = (given) => given.back();
const close = () => shell.back();
const wrap = (work) => () => work();
const [ping, pong] = [(n) => n && pong(n - 1), (n) => ping(n)];

class Session {
  shell = shell;
  end() {
    this.leave();
  }
  leave() {
    this.shell.open('/');
  }
  note() {
    return this.shell.getUrl();
  }
  get lazy(): any {
    throw new Error('A getter ran.');
  }
}
const session = new Session();
const end = session.end.bind(session);

test.each([
  [() => goHome()],
  [() => root.goHome()],
  [() => root.default()],
  [() => leaveSoon()],
  [() => root.reset()],
  [() => root.resetByGetter()],
  [() => shell.back()],
  [() => shell.with({ animate: false }).back()],
  [() => services.ui.shell.select('tab')],
  [() => use(shell)],
  [() => setTimeout(close)],
  [() => close.call(null)],
  [() => back()],
  [() => main.send({ type: 'poke' })],
  [() => send({ type: 'poke' })],
  [() => session.end()],
  [() => end()],
  [wrap(vi.fn(close))],
  [[wrap(() => {}), wrap(close)]],
  [enqueueActions(({ enqueue }) => enqueue(() => close()))],
])('an action that leads to a coordinator is a gap (%#): %s', (actions) => {
  expect(gapsOf(actions)).toEqual([expect.stringContaining('calls a coordinator')]);
});

test('the gap names the functions on the way', () => {
  expect(gapsOf(() => leaveSoon())[0]).toContain(
    '"an inline action" calls "leaveSoon", which calls "goHome", which calls a coordinator',
  );
});

test.each([
  [() => root.track('poked')],
  [() => root.track(shell.getUrl() + getUrl() + shell.url('app'))],
  [() => main.getSnapshot().context],
  [() => session.note()],
  [() => ping(3)],
  [(_, close) => close?.()],
  [wrap(vi.fn())],
])('one that does not is none (%#): %s', (actions) => {
  expect(gapsOf(actions)).toEqual([]);
});

test('looking runs no helper and no getter, and leaves no global', () => {
  const read = vi.spyOn(session, 'lazy', 'get');
  const globals = Object.keys(globalThis);
  expect(gapsOf(() => root.track(session.lazy.name))).toEqual([]);
  expect([root.tracked, read.mock.calls, Object.keys(globalThis)]).toEqual([[], [], globals]);
});

test('with no inspector, an action is still read by itself', () => {
  const builtins = vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
  const gaps = [() => shell.popToRoot(), () => goHome()].map((action) => gapsOf(action).length);
  builtins.mockRestore();
  expect(gaps).toEqual([1, 0]);
});
