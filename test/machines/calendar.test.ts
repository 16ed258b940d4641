import { savedState } from 'navchart/browser';
import { calendarFlow } from 'navchart/machines';
import { expect, test } from 'vitest';
import { fakeStorage, runApp } from './fake-app.ts';

const work = { name: 'Work', colour: 'green' };

function open(options: Parameters<typeof runApp>[0]) {
  const app = runApp(options);
  const calendar = app.nav.actorOf(calendarFlow)!;
  return { ...app, send: calendar.send, context: () => calendar.getSnapshot().context };
}

async function openLoaded(url: string) {
  const app = open({ url });
  await app.last('loadCalendar').resolve(work);
  return app;
}

test('Save from the colour screen saves the whole draft and shows the calendar next', async () => {
  const { send, seen, last } = await openLoaded('/calendar/edit');
  send({ type: 'setName', name: ' Family ' });
  send({ type: 'chooseColour' });
  send({ type: 'setColour', colour: 'red' });
  seen.length = 0;
  send({ type: 'save' });
  expect([seen, last('saveCalendar').input]).toEqual([['Your calendar'], { name: 'Family', colour: 'red' }]);
});

test('a blank name is not saved, and Save from the colour screen returns to the field', async () => {
  const { nav, send, shown, calls } = await openLoaded('/calendar/edit');
  send({ type: 'setName', name: '  ' });
  send({ type: 'chooseColour' });
  send({ type: 'save' });
  expect([shown(), calls.saveCalendar]).toEqual(['Your calendar > Edit your calendar', undefined]);
  expect(nav.actorOf(calendarFlow)!.getSnapshot().hasTag('nameMissing')).toBe(true);
});

test('leaving asks only while the draft differs, and discarding forgets it', async () => {
  const { nav, send, context } = await openLoaded('/calendar/edit');
  send({ type: 'setName', name: 'Work' });
  expect(nav.pop().outcome).toEqual({ status: 'done' });
  send({ type: 'edit' });
  send({ type: 'setName', name: 'Play' });
  nav.pop();
  expect(nav.getTree().held).toMatchObject({ question: { title: 'Discard changes?' } });
  nav.answer(true);
  expect(context()).toMatchObject({ calendar: work });
  expect(context().draft).toEqual({});
});

test('a draft that was kept over a reload is not overwritten when the calendar loads', async () => {
  const storage = fakeStorage();
  const before = open({ url: '/calendar/edit', restore: savedState({ storage }) });
  before.send({ type: 'setName', name: 'Half typed' });
  before.nav.stop();

  const { last, send, context } = open({ url: '/calendar/edit', restore: savedState({ storage }) });
  await last('loadCalendar').resolve(work);
  send({ type: 'save' });
  expect(context().calendar).toEqual({ name: 'Half typed', colour: 'green' });
});

test('nothing is saved over a calendar that could not be loaded, until a retry loads it', async () => {
  const { send, last, calls, context } = open({ url: '/calendar/edit' });
  await last('loadCalendar').reject('Offline');
  send({ type: 'setName', name: 'Play' });
  send({ type: 'save' });
  expect([context().error, calls.saveCalendar]).toEqual(['Offline', undefined]);
  send({ type: 'retry' });
  await last('loadCalendar').resolve(work);
  send({ type: 'save' });
  expect(last('saveCalendar').input).toEqual({ name: 'Play', colour: 'green' });
});

test('a save that fails keeps the change, and can be retried', async () => {
  const { send, last, calls, context } = await openLoaded('/calendar/edit');
  send({ type: 'setName', name: 'Play' });
  send({ type: 'save' });
  await last('saveCalendar').reject('Full');
  expect(context()).toMatchObject({ error: 'Full', calendar: { name: 'Play' } });
  send({ type: 'retry' });
  await last('saveCalendar').resolve();
  expect([calls.saveCalendar!.map(({ input }) => input.name), context().error]).toEqual([['Play', 'Play'], null]);
});

test('a save made during another waits for it, so that the later one wins', async () => {
  const { send, last, calls } = await openLoaded('/calendar');
  for (const name of ['First', 'Second']) {
    send({ type: 'edit' });
    send({ type: 'setName', name });
    send({ type: 'save' });
  }
  expect(calls.saveCalendar).toHaveLength(1);
  await last('saveCalendar').resolve();
  expect(last('saveCalendar').input.name).toBe('Second');
});
