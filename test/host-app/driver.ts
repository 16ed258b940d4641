import { expect as baseExpect, test as base, type Locator, type Page } from '../tooling/browser-test.ts';

// Hashing and encoding are real here, and slow on a busy machine. These limits are only there to end a hang.
const TEST_TIMEOUT = 180_000;
export const expect = baseExpect.configure({ timeout: 60_000 });

export const PHONE = { width: 390, height: 844 };
export const DESKTOP = { width: 1280, height: 800 };

export const ada = { email: 'ada@example.com', password: 'analytical engine', name: 'Ada Lovelace' };

/** The host app, by the accessible names that a person goes by. */
export function drive(page: Page) {
  const role = (kind: Parameters<Page['getByRole']>[0]) => (name: string) =>
    page.getByRole(kind, { name, exact: true });
  const [heading, button, link, tab] = [role('heading'), role('button'), role('link'), role('tab')];
  const field = role('textbox');
  const control = (name: string): Locator => button(name).or(link(name));
  const press = (name: string) => control(name).click();
  const expectScreen = (title: string) => expect(heading(title)).toBeVisible();

  async function enterCredentials({ email, password } = ada) {
    await field('Email').fill(email);
    await field('Password').fill(password);
    await press('Continue');
  }

  /** From the first step of sign-up to its Review. */
  async function fillSignUp(person = ada) {
    await expectScreen('Create your account');
    await enterCredentials(person);
    await field('Name').fill(person.name);
    await press('Continue');
    await expectScreen('Review');
  }

  /** From the first step of sign-up to its end. Returns the recovery code. */
  async function signUp(person = ada) {
    await fillSignUp(person);
    await press('Create account');
    const code = await page.getByRole('code').innerText();
    await press('Done');
    return code;
  }

  return {
    page,
    heading,
    control,
    field,
    tab,
    press,
    expectScreen,
    enterCredentials,
    fillSignUp,
    signUp,
    alert: page.getByRole('alert'),
    sheet: page.getByRole('dialog'),
    question: page.getByRole('alertdialog'),
    choice: (name: string) => page.getByRole('radio', { name }),
    addVideo: (name: string, buffer: Buffer) =>
      page.getByLabel('Add a video').setInputFiles({ name, mimeType: 'video/mp4', buffer }),
  };
}

export type App = ReturnType<typeof drive>;

/** Every test that uses `app` also fails on anything that the page throws, or logs as an error or a warning. */
export const test = base.extend<{ app: App }>({
  // A click waits for every slide to end. The tests that are about motion ask for it.
  reducedMotion: 'reduce',
  app: async ({ page }, run, info) => {
    info.setTimeout(TEST_TIMEOUT);
    const complaints: string[] = [];
    page.on('pageerror', (error) => complaints.push(String(error)));
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
    });
    page.on('dialog', (dialog) => void dialog.accept());
    await run(drive(page));
    expect(complaints).toEqual([]);
  },
});

/**
 * Stops every video encoder from taking frames until `release` is called, so that an export is surely still running
 * while a test cancels or leaves it. The encoders are real; they only seem to have a full queue.
 */
export async function holdEncoders(page: Page) {
  const held = await page.evaluateHandle(() => {
    const encoders = new Set<VideoEncoder>();
    const real = Object.getOwnPropertyDescriptor(VideoEncoder.prototype, 'encodeQueueSize')!;
    const addEventListener = Reflect.get(EventTarget.prototype, 'addEventListener');
    const waiting: (() => void)[] = [];
    Object.defineProperty(VideoEncoder.prototype, 'encodeQueueSize', { configurable: true, get: () => 1000 });
    VideoEncoder.prototype.addEventListener = function (_type: string, listener: any) {
      encoders.add(this);
      waiting.push(listener);
    };
    return {
      open: () => [...encoders].filter(({ state }) => state !== 'closed').length,
      release() {
        Object.defineProperty(VideoEncoder.prototype, 'encodeQueueSize', real);
        VideoEncoder.prototype.addEventListener = addEventListener;
        for (const resume of waiting) resume();
      },
    };
  });
  return {
    expectOpen: (count: number) => expect.poll(() => held.evaluate((each) => each.open())).toBe(count),
    release: () => held.evaluate((each) => each.release()),
  };
}
