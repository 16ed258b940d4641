import { createCoordinator, type CoordinatorOptions, type Stack, type Tree } from 'navchart';
import {
  calendarFlow,
  passwordRecoveryFlow,
  signInFlow,
  signUpFlow,
  tabsFlow,
  videoExportFlow,
  videosFlow,
} from 'navchart/machines';
import { fromPromise } from 'xstate';

export const ada = { email: 'ada@example.com', name: 'Ada' };

interface Call {
  readonly input: any;
  readonly signal: AbortSignal;
  /** Each waits until the flow has heard. */
  resolve(output?: unknown): Promise<void>;
  reject(message: string): Promise<void>;
}

const heard = () => new Promise<void>((resolve) => setImmediate(resolve));

function titles({ entries }: Stack): string {
  return entries
    .map((entry) =>
      entry.type === 'tabs' ? titles(entry.tabs.find(({ name }) => name === entry.selected)!.stack) : entry.title,
    )
    .join(' > ');
}

const describe = (tree: Tree) => [tree, ...tree.presentations].map(({ stack }) => titles(stack)).join(' | ');

/** The shipped flows with no view, and with services that wait until the test answers them. */
export function runApp(options: CoordinatorOptions<typeof tabsFlow> = {}) {
  const calls: Record<string, Call[]> = {};
  const fake = (name: string) =>
    fromPromise<any, any>(
      ({ input, signal }) =>
        new Promise((resolve, reject) => {
          (calls[name] ??= []).push({
            input,
            signal,
            resolve: (output) => (resolve(output), heard()),
            reject: (message) => (reject(new Error(message)), heard()),
          });
        }),
    );
  const fakes = (...names: string[]) => ({ actors: Object.fromEntries(names.map((name) => [name, fake(name)])) });

  const signUp = signUpFlow.provide(fakes('isEmailFree', 'createAccount'));
  const app = tabsFlow.provide({
    actors: {
      saveSession: fake('saveSession'),
      calendarFlow: calendarFlow.provide(fakes('loadCalendar', 'saveCalendar')),
      videosFlow: videosFlow.provide({ actors: { videoExportFlow: videoExportFlow.provide(fakes('exportVideo')) } }),
      signUpFlow: signUp,
      signInFlow: signInFlow.provide({
        actors: {
          checkPassword: fake('checkPassword'),
          signUpFlow: signUp,
          passwordRecoveryFlow: passwordRecoveryFlow.provide(fakes('checkRecoveryCode', 'resetPassword')),
        },
      }),
    },
  });

  const nav = createCoordinator(app, options);
  const seen: string[] = [];
  nav.subscribe((tree) => seen.push(describe(tree)));
  return {
    nav,
    seen,
    calls,
    last: (service: string) => calls[service]!.at(-1)!,
    shown: () => describe(nav.getTree()),
  };
}

export function fakeStorage(items: Record<string, string> = {}) {
  return {
    items,
    getItem: (key: string) => items[key] ?? null,
    setItem: (key: string, value: string) => void (items[key] = value),
  };
}
