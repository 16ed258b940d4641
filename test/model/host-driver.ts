import { expect, type Locator, type Page } from '@playwright/test';
import type { tabsFlow } from 'navchart/machines';
import type { Driver, Move } from 'navchart/testing';

const TABS = { home: 'Home', calendar: 'Calendar', videos: 'Videos', library: 'Library', more: 'More' };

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

const FIELDS = {
  setEmail: /^Email$/,
  setPassword: /^(New p|P)assword$/,
  setCode: /^Recovery code$/,
  setName: /^(Calendar n|N)ame$/,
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

/** Works the host app as a person would, and ends its services from outside. */
export function hostDriver(page: Page, origin: string): Driver<typeof tabsFlow> {
  const dialogs = page.locator('dialog[open]:not([inert])');
  let front: Locator;
  const named = (role: 'button' | 'link' | 'tab', name: string) => front.getByRole(role, { name, exact: true });

  async function press(name: string) {
    const button = named('button', name);
    // A busy button stays pressable, but Playwright will not click one that says it is disabled.
    await ((await button.getAttribute('aria-disabled')) === 'true' ? button.press('Enter') : button.click());
  }

  // A control reports only changes, so one that already has the value is first given another.
  async function fill(label: RegExp, value: string) {
    const field = front.getByLabel(label).filter({ visible: true });
    if ((await field.inputValue()) === value) await field.fill(`${value}x`);
    await field.fill(value);
  }

  async function choose(name: string) {
    const radio = front.getByRole('radio', { name: new RegExp(`^${name}`, 'i') });
    if (await radio.isChecked()) await front.getByRole('radio', { checked: false }).first().click();
    await radio.click();
  }

  const addVideo = (name: string) =>
    front.getByLabel('Add a video').setInputFiles({ name, mimeType: 'video/webm', buffer: Buffer.from(name) });

  /** Does what another browser tab would: changes the stored data, of which this one is then told. */
  const changeElsewhere = (from: object, to: object) =>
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

  async function send({ type, ...payload }: any) {
    const [value] = Object.values<any>(payload);
    if (type in BUTTONS) return press(BUTTONS[type]);
    if (type in FIELDS) return fill(FIELDS[type], value);
    if (type === 'sessionChanged') return changeElsewhere({ session: 'ada@example.com' }, {});
    if (type === 'calendarChanged') return changeElsewhere({}, payload);
    if (type === 'add') return addVideo(value.name);
    if (type !== 'select') return choose(value);
    await addVideo('another.webm');
    return choose(value);
  }

  async function request({ screen, params }: any) {
    if (screen !== 'folder') return named('link', params?.note ?? 'Back to Library').click();
    await fill(/^Folder name$/, params.name);
    return press('Open folder');
  }

  const actAsService = (move: any) =>
    page.evaluate(({ type, service, output, error, event }) => {
      const running = globalThis['runningServices'].get(service);
      if (!running) throw new Error(`The app is not running ${service}.`);
      if (type === 'send') return running.input.onProgress(event.fraction);
      globalThis['runningServices'].delete(service);
      return type === 'resolve' ? running.resolve(output) : running.reject(error);
    }, move);

  return {
    async make(move, before) {
      const held = before?.tree.held;
      if ('service' in move) return actAsService(move);
      switch (move.type) {
        case 'load':
          return page.goto(origin + move.url);
        case 'back':
          return press('Back');
        case 'dismiss':
          return press('Close');
        case 'select':
          return named('tab', TABS[move.tab]).click();
        case 'request':
          return request(move.steps[0]);
        case 'send':
          return send(move.event);
        default:
          if (move.type !== 'answer' || held?.type !== 'question') throw new Error(`The driver cannot ${move.type}.`);
          return press(move.leave ? held.question.leave : held.question.stay);
      }
    },

    async check({ screen, url, tree: { presentations, held } }) {
      const question = held?.type === 'question' ? held.question : undefined;
      const count = presentations.length + (question ? 1 : 0);
      await expect(dialogs).toHaveCount(count);
      front = count ? dialogs.last() : page.locator('body');
      await expect(front.getByRole('heading', question ? {} : { level: 1 })).toHaveText([(question ?? screen!).title]);
      await expect(page).toHaveURL(origin + url);
    },
  };
}
