import { createCoordinator } from 'navchart';
import { calendarFlow, tabsFlow } from 'navchart/machines';
import { expect, test, vi } from 'vitest';
import { ada, runApp } from './fake-app.ts';

test.each([
  ['/', 'Home'],
  ['/calendar', 'Your calendar'],
  ['/calendar/edit', 'Your calendar > Edit your calendar'],
  ['/calendar/edit/colour', 'Your calendar > Edit your calendar > Choose a colour'],
  ['/videos', 'Videos'],
  ['/videos/export', 'Videos | Export this video'],
  ['/library', 'Library'],
  ['/library/Recipes/Desserts', 'Library > Recipes > Desserts'],
  ['/library/Recipes?note=Soup', 'Library > Recipes > Soup'],
  ['/library?note=2024', 'Library > 2024'],
  ['/sign-up', 'Home | Create your account'],
  ['/sign-in', 'Home | Sign in'],
  ['/no/such/page', 'Home > Page not found'],
])('%s shows %s and keeps its URL', (url, screens) => {
  const { nav, shown } = runApp({ url });
  expect([shown(), nav.getUrl()]).toEqual([screens, url]);
});

test.each(['100%', 'a/b', '..', '.', '<b>x</b>', '?note=x', '007', 'true', ' é '])(
  'a link to the folder "%s" opens that folder',
  (name) => {
    const url = runApp().nav.url('folder', { name });
    expect(runApp({ url }).shown()).toBe(`Library > ${name}`);
  },
);

test('a folder needs a name, and nothing follows a note', () => {
  const { nav, shown } = runApp({ url: '/library' });
  expect(nav.push('folder', { name: '' }).outcome).toEqual({
    status: 'invalid',
    reason: 'Invalid params for "folder": name: expected a folder name',
  });
  nav.push('note', { note: 'Soup' });
  expect([nav.push('folder', { name: 'a' }).outcome?.status, shown()]).toEqual(['invalid', 'Library > Soup']);
});

test('More is presented over the current tab, which stays selected', () => {
  const { nav, shown } = runApp({ url: '/library' });
  expect(nav.select('more').outcome).toEqual({ status: 'redirected', guard: 'moreIsASheet' });
  nav.actor.send({ type: 'openAbout' });
  expect(shown()).toBe('Library | More > About navchart');
});

test('the root flow switches to the calendar by itself', () => {
  const { nav, shown } = runApp();
  nav.actor.send({ type: 'openCalendar' });
  expect(shown()).toBe('Your calendar');
});

test('a link to Account shows it at once when the session is given as input', () => {
  expect(runApp({ url: '/account', input: { account: ada } }).shown()).toBe('Home > Account');
  expect(runApp({ url: '/account' }).shown()).toBe('Home | Sign in');
});

test('signing out removes Account and saves the session, with a retry when that fails', async () => {
  const { nav, shown, last, calls } = runApp({ url: '/account', input: { account: ada } });
  nav.actor.send({ type: 'signOut' });
  expect([shown(), last('saveSession').input]).toEqual(['Home', { account: null }]);
  await last('saveSession').reject('Offline');
  expect(nav.actor.getSnapshot().context.error).toBe('Offline');
  nav.actor.send({ type: 'retry' });
  await last('saveSession').resolve();
  expect([calls.saveSession!.length, nav.actor.getSnapshot().context.error]).toEqual([2, null]);
});

test('a service that was not provided fails with a message that says what to provide', async () => {
  const calendar = createCoordinator(tabsFlow).actorOf(calendarFlow)!;
  await vi.waitFor(() =>
    expect(calendar.getSnapshot().context.error).toBe(
      'The service "loadCalendar" is missing. Use calendarFlow.provide({ actors: { loadCalendar: fromPromise(…) } }).',
    ),
  );
});
