// @vitest-environment happy-dom
// What the panel says and sends. Its geometry, its styles and its loading are in panel.spec.ts.
import { act, cleanup, fireEvent, render, screen, within } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { createCoordinator } from 'navchart';
import { Inspector } from 'navchart/inspect';
import { StrictMode } from 'react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { run as runReports } from '../core/report-app.ts';
import { flow } from './panel-page/flow.ts';

const patient = { timeout: 60_000 };
const button = (name) => screen.getByRole<HTMLButtonElement>('button', { name });
const group = (name) => screen.getByRole('group', { name });
const panel = () => screen.getByRole('region', { name: 'Inspector' });
const textsOf = (selector) => [...panel().querySelectorAll(selector)].map(({ textContent }) => textContent);
const fill = (field, value) => fireEvent.change(field, { target: { value } });
const press = (name) => userEvent.click(button(name));
const chartOf = (name) => screen.findByRole('img', { name: new RegExp(`^Statechart of ${name}`) }, patient);

/** A warning from React fails the test. */
function visit(url: string) {
  const nav: any = createCoordinator(flow, { url });
  const error = vi.spyOn(console, 'error');
  onTestFinished(() => {
    cleanup();
    nav.stop();
    const warnings = [...error.mock.calls];
    error.mockRestore();
    expect(warnings).toEqual([]);
  });
  render(<Inspector coordinator={nav} />, { wrapper: StrictMode });
  return nav;
}

async function open(url: string) {
  const nav = visit(url);
  await press('Inspector');
  await chartOf('');
  return nav;
}

test('active states are lit, and the last transition is marked whether an event or a verb took it', async () => {
  const nav = await open('/calendar');
  const [marked, lit] = ['text[data-last]', '[data-active] .nci-name'];
  expect(textsOf(lit)).not.toContain('editCalendar');
  await press('Send edit');
  expect(textsOf(marked)).toEqual(['edit']);
  expect(textsOf(lit)).toContain('editCalendar');
  await act(async () => void nav.back());
  expect(textsOf(marked)).toEqual(['Back']);
  expect(screen.getByText('Last transition:').textContent).toContain('a request → month.idle');
  expect(textsOf(lit)).not.toContain('editCalendar');
});

test('the chart follows the flow in front, and any running flow can be chosen', async () => {
  const nav = await open('/');
  await userEvent.selectOptions(screen.getByLabelText('Running flow'), 'calendarFlow');
  await chartOf('calendarFlow');
  await act(async () => void nav.open('/sign-up'));
  await chartOf('signUpFlow');
  await act(async () => void nav.dismiss());
  await chartOf('tabsFlow');
  expect(textsOf('option')).toEqual(['tabsFlow', 'calendarFlow', 'videosFlow', 'libraryFlow']);
});

test('the tree shows tabs, stacks, params as text, presentations and a held request', async () => {
  const nav = await open('/library/%3Cb%3Ex');
  const items = within(group('Tree')).getAllByRole('listitem');
  expect(items.findLast((item) => item.textContent.includes('library tab, selected'))!.textContent).toContain('"<b>x"');
  await act(async () => void nav.open('/account'));
  expect(group('Tree').textContent).toContain('A request is held: isSignedIn diverted it');
  expect(group('Tree').textContent).toContain('sheet');
  await act(async () => void nav.dismiss());
  expect(group('Tree').textContent).not.toContain('held');
});

test('the log has what happened before the panel opened, with source, outcome and the guard that refused', async () => {
  const nav = visit('/sign-up');
  await act(async () => {
    nav.with({ source: 'control' }).push('aboutYou');
    nav.push('nowhere', { n: 1n });
  });
  await press('Inspector');
  await chartOf('signUpFlow');
  expect(textsOf('tbody tr')).toEqual(
    [
      /^3codepush nowhere \(not JSON\).*invalid: There is no screen named "nowhere"/,
      /^2controlpush aboutYou.*refused by areCredentialsChecked$/,
      /^1startopen \/sign-up.*done$/,
    ].map((row) => expect.stringMatching(row)),
  );
});

test('the log keeps the latest hundred requests, and a long stack is cut short', async () => {
  const nav = await open('/library');
  await act(async () => {
    for (let i = 0; i < 250; i++) nav.push('folder', { name: `f${i}` });
  });
  expect(textsOf('tbody tr')[0]).toMatch(/^251.*f249/);
  expect(textsOf('tbody tr')).toHaveLength(100);
  expect(group('Tree').textContent).toContain('221 more');
});

test('only events that are possible now can be sent', async () => {
  await open('/');
  expect(button('Send signOut').disabled).toBe(true);
  await press('Send signUp');
  expect(group('Tree').textContent).toContain('credentials');
  expect(screen.queryByRole('button', { name: 'Send create' })).toBeNull();
});

test('an event is not sent with a broken payload, or without a field that it reads unless that is meant', async () => {
  const nav = await open('/sign-up');
  const email = () => nav.actor.getSnapshot().children['0.tabsFlow.sheet.signUp'].getSnapshot().context.email;
  for (const [text, message] of [
    ['{email', 'The payload is not JSON'],
    ['[]', 'The payload must be an object'],
    ['', 'setEmail reads "email", which the payload lacks.'],
  ]) {
    fill(screen.getByLabelText(/^Payload/), text);
    await press('Send setEmail');
    expect(panel().textContent).toContain(message);
    expect(email()).toBe('');
  }
  await press('Send anyway');
  expect(email()).toBeUndefined();
  fill(screen.getByLabelText(/^Payload/), '{"email": "ada@example.test"}');
  await press('Send setEmail');
  expect(email()).toBe('ada@example.test');
});

test('each entry of a flow on a path can be chosen, and sent events of its own', async () => {
  const { nav } = runReports();
  onTestFinished(cleanup);
  nav.push('report', { id: 1 });
  nav.push('report', { id: 2 });
  render(<Inspector coordinator={nav} />);
  await press('Inspector');
  await chartOf('reportFlow');
  expect(textsOf('[aria-label="Running flow"] option')).toEqual([
    'app',
    'reportFlow (report 1)',
    'reportFlow (report 2)',
  ]);
  await userEvent.selectOptions(screen.getByRole('combobox', { name: 'Running flow' }), 'reportFlow (report 1)');
  await press('Send send');
  expect(nav.actor.getSnapshot().context.log).toEqual(['1:']);
}, 60_000);
