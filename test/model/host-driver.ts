import type { Locator, Page } from '@playwright/test';
import type { tabsFlow } from 'navchart/machines';
import { playwrightDriver } from 'navchart/playwright';
import type { Move } from 'navchart/testing';

const BUTTONS = {
  openCalendar: 'Open calendar',
  openAccount: 'Account',
  openAbout: 'About navchart',
  signUp: 'Sign up',
  signIn: 'Sign in',
  signOut: 'Sign out',
  retry: 'Retry',
  edit: 'Edit',
  chooseColour: 'Colour',
  save: 'Save',
  export: 'Export',
  start: 'Start export',
  cancel: 'Cancel export',
  done: 'Done',
  continue: 'Continue',
  create: 'Create account',
  startOver: 'Start over',
  forgotPassword: 'Forgot password',
};

/** The charts take these on more screens than have a control for them. */
const ONLY_ON = {
  'tabsFlow signUp': ['home'],
  'tabsFlow signIn': ['home'],
  'tabsFlow signOut': ['account'],
  'tabsFlow retry': ['home', 'account'],
  'signUpFlow startOver': ['review'],
};

/** A link arrives as a page load, and the sample note is in Library itself. */
export function can(move: Move<typeof tabsFlow>, screen: string | undefined) {
  if (move.type === 'send') return ONLY_ON[`${move.flow} ${move.event.type}`]?.includes(screen) ?? true;
  if (move.type === 'request') return move.steps[0]!['screen'] !== 'note' || screen === 'library';
  return move.type !== 'open';
}

// A control reports only changes, so one that already has the value is first given another.
async function fill(front: Locator, label: RegExp, value: string) {
  const field = front.getByLabel(label).filter({ visible: true });
  if ((await field.inputValue()) === value) await field.fill(`${value}x`);
  await field.fill(value);
}

async function choose(front: Locator, name: string) {
  const radio = front.getByRole('radio', { name: new RegExp(`^${name}`, 'i') });
  if (await radio.isChecked()) await front.getByRole('radio', { checked: false }).first().click();
  await radio.click();
}

const addVideo = (front: Locator, name: string) =>
  front.getByLabel('Add a video').setInputFiles({ name, mimeType: 'video/webm', buffer: Buffer.from(name) });

/** Does what another browser tab would: changes the stored data, of which this one is then told. */
const changeElsewhere = (page: Page, from: object, to: object) =>
  page.evaluate(
    (changes) => {
      const key = 'navchart-demo';
      const [oldValue, newValue] = changes.map((change) =>
        JSON.stringify({ format: 1, accounts: [], session: null, calendar: null, ...change }),
      );
      localStorage.setItem(key, newValue!);
      dispatchEvent(new StorageEvent('storage', { key, oldValue: oldValue! }));
    },
    [from, to],
  );

/** How a person sends each of the host app's own events. */
export const hostDriver = (page: Page, origin: string) =>
  playwrightDriver<typeof tabsFlow>(page, {
    prefix: origin,
    events: {
      ...BUTTONS,
      setEmail: ({ email }, front) => fill(front, /^Email$/, email),
      setPassword: ({ password }, front) => fill(front, /^(New p|P)assword$/, password),
      setCode: ({ code }, front) => fill(front, /^Recovery code$/, code),
      setName: ({ name }, front) => fill(front, /^(Calendar n|N)ame$/, name),
      setColour: ({ colour }, front) => choose(front, colour),
      setQuality: ({ quality }, front) => choose(front, quality),
      add: ({ video }, front) => addVideo(front, video.name),
      select: ({ id }, front) => addVideo(front, 'another.webm').then(() => choose(front, id)),
      sessionChanged: () => changeElsewhere(page, { session: 'ada@example.com' }, {}),
      calendarChanged: ({ calendar }) => changeElsewhere(page, {}, { calendar }),
    },
    requests: {
      async folder({ params }, front) {
        await fill(front, /^Folder name$/, params.name);
        await front.getByRole('button', { name: 'Open folder' }).click();
      },
    },
  });
