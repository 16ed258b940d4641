import { setTimeout as sleep } from 'node:timers/promises';
import { expect as baseExpect } from '@playwright/test';
import { PATIENCE_MS } from './drivers/processes.ts';
import type { Send } from './drivers/webdriver.ts';
import * as inPage from './in-page.ts';

export const expect = baseExpect.configure({ timeout: PATIENCE_MS });

export const KEYS = { tab: '\uE004', enter: '\uE007', escape: '\uE00C', end: '\uE010' };

/** WebKit never answers a script that reaches a page just as that is left. */
const ASK_AGAIN_MS = 5000;

const HELPERS = Object.values(inPage).join('\n');

/** A browser's tab, worked with real input and by the names that a person goes by. */
export class Tab {
  readonly #send: Send;
  #presses = 0;

  constructor(send: Send) {
    this.#send = send;
  }

  /** Runs a function in the page. It can call those of `in-page.ts`. */
  run<Args extends unknown[], T>(code: (helpers: typeof inPage, ...args: Args) => T, ...args: Args): Promise<T> {
    const script = `${HELPERS}\nreturn (${String(code)})({ ${Object.keys(inPage).join()} }, ...arguments);`;
    return this.#send('ExecuteScript', { script, args });
  }

  /** Waits until the function gives the expected value. While a page loads, running it may fail. */
  async expect(code: (helpers: typeof inPage, ...args: any[]) => unknown, expected: unknown, ...args: unknown[]) {
    const read = () =>
      Promise.race([this.run(code, ...args).catch(String), sleep(ASK_AGAIN_MS, 'no answer', { ref: false })]);
    await expect.poll(read, { intervals: [20, 50, 100] }).toEqual(expected);
  }

  /** Waits for the heading in front and the address bar, with nothing moving any more. */
  expectAt(heading: string, url: string) {
    return this.expect(({ where }) => where(), `${heading} @ ${url}`);
  }

  async open(url: string) {
    await this.#send('Navigate', { url });
  }

  async reload() {
    await this.#send('Refresh');
  }

  /** The browser's Back or Forward. */
  async go(delta: number) {
    // In a task of its own, so that the driver has its answer before the page is left.
    await this.run((_, by) => void setTimeout(() => history.go(by)), delta);
  }

  async press(...names: string[]) {
    for (const name of names) {
      const { x, y } = await this.pointOf(name);
      // Two quick presses on one spot would be a double click.
      const aside = this.#presses++ % 2 ? 4 : -4;
      await this.pointer({ type: 'pointerMove', x: x + aside, y }, { type: 'pointerDown' }, { type: 'pointerUp' });
    }
  }

  async pointer(...steps: object[]) {
    const actions = steps.map((step) => ({ button: 0, duration: 0, ...step }));
    await this.#send('PerformActions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  }

  async type(text: string) {
    const actions = Array.from(text).flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value })));
    await this.#send('PerformActions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
  }

  async pointOf(name: string) {
    let point;
    const find = async () => (point = await this.run(({ pointOf }, each) => pointOf(each), name).catch(String));
    await expect.poll(find, { message: `"${name}" can be pressed`, intervals: [20, 50, 100] }).toHaveProperty('x');
    return point as { x: number; y: number };
  }
}
