import { defineFlow } from 'navchart';
import { assign, fromPromise, setup } from 'xstate';

const TABS = ['a', 'b', 'c', 'd', 'e'];
const FAN_OUT = 3;
const LEVELS = 3;
const confirm = { title: 'Discard changes?', stay: 'Keep editing', leave: 'Discard' };

/** 40 screens: a root and three levels of three, each with a URL. Every third leaf is an editor that saves and asks. */
function tabFlow(tab: string) {
  const table = {};
  const screen = (name: string, level: number) => {
    table[name] = { title: name, url: level ? name : '' };
    if (level === LEVELS) {
      if (!name.endsWith('0')) return {};
      table[name].leave = { guard: ({ context }) => !context.isDirty, confirm };
      return {
        exit: assign({ isDirty: false }),
        initial: 'editing',
        states: {
          editing: { on: { type: { actions: assign({ isDirty: true }) }, save: 'saving' } },
          saving: {
            invoke: {
              src: 'save',
              onDone: { target: 'editing', actions: assign({ isDirty: false }) },
              onError: 'editing',
            },
          },
        },
      };
    }
    const children = Array.from({ length: FAN_OUT }, (_, i) => `${name}${i}`);
    const idle = { on: Object.fromEntries(children.map((child, i) => [`open${i}`, child])) };
    return {
      initial: 'idle',
      states: { idle, ...Object.fromEntries(children.map((child) => [child, screen(child, level + 1)])) },
    };
  };
  const config: any = {
    id: `${tab}Flow`,
    context: { isDirty: false },
    initial: tab,
    states: { [tab]: screen(tab, 0) },
  };
  return defineFlow(setup({ actors: { save: fromPromise(async () => {}) } }).createMachine(config), table);
}

/** Five tabs of 40 screens, and the model to check them in. */
export function largeApp() {
  const byTab = (make: (tab: string) => unknown, suffix = ''): any =>
    Object.fromEntries(TABS.map((tab) => [tab + suffix, make(tab)]));
  const machine = setup({ actors: byTab(tabFlow) }).createMachine({
    id: 'main',
    type: 'parallel',
    states: byTab((tab) => ({ invoke: { src: tab } }), 'Tab'),
  });
  const app: any = defineFlow(
    machine as any,
    { main: { tabs: byTab((tab) => ({ title: tab, url: tab }), 'Tab') } } as any,
  );
  const services = { save: { results: [undefined], errors: [new Error('offline')], mayHang: true } };
  return { app, model: { flows: byTab(() => ({ services }), 'Flow') } };
}
