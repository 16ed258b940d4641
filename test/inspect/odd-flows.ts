import fc from 'fast-check';
import { defineFlow } from 'navchart';
import { createMachine } from 'xstate';

/** Names that mean something to Mermaid, Markdown or HTML. */
export const ODD_NAMES = [
  'state',
  'note',
  'end note',
  'class',
  'default',
  'root',
  'direction LR',
  'style a:#f00;',
  'a --> b',
  '[*]',
  '--',
  '}',
  '{ x',
  'say "hi"',
  "it's",
  'a: b; c',
  'a:::b',
  '<<fork>>',
  '[[choice]]',
  '<img src=x onerror=alert(1)>',
  '<br>',
  '&amp;',
  '#35;',
  '%% comment',
  '%%{init: {"theme": "dark"}}%%',
  '**bold** _it_ `code`',
  '[link](x)',
  '1. first',
  '$$x^2$$',
  'fa:fa-user',
  'back\\nslash',
  'two\nlines',
  'www.example.test',
  'naïve 日本語 🙂',
];

/** A flow that uses each name for a screen, a state that holds others, an event, a guard and a title. */
export function flowNamed(names: readonly string[]) {
  const states = names.map((name, index) => [
    name,
    {
      id: `id${index}`,
      on: { [name]: { guard: name, target: `#id${(index + 1) % names.length}` } },
      initial: name,
      states: { [name]: { id: `inner${index}` } },
    },
  ]);
  const guards = Object.fromEntries(names.map((name) => [name, () => true]));
  const machine = createMachine({ initial: names[0], states: Object.fromEntries(states) }, { guards });
  return defineFlow(machine, Object.fromEntries(names.map((title, index) => [`id${index}`, { title }])) as never);
}

const shape = fc.record({
  nodes: fc.array(fc.record({ parent: fc.nat(), isParallel: fc.nat(3), length: fc.nat(24) }), {
    minLength: 1,
    maxLength: 10,
  }),
  edges: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 12 }),
});

/** Machine configs of any nesting, with transitions between any two states. Transition `n` is on the event `event<n>`. */
export const anyChart = shape.map(({ nodes, edges }) => {
  const configs: any[] = [{ id: 'n0', on: {} }];
  for (const { parent, isParallel, length } of nodes) {
    const owner = configs[parent % configs.length];
    const config = { id: `n${configs.length}`, on: {} };
    const key = config.id + 'x'.repeat(length);
    if (!owner.states) Object.assign(owner, isParallel === 0 ? { type: 'parallel' } : { initial: key });
    owner.states = { ...owner.states, [key]: config };
    configs.push(config);
  }
  edges.forEach(
    ([from, to], index) => (configs[from % configs.length].on[`event${index}`] = `#n${1 + (to % nodes.length)}`),
  );
  return configs[0];
});

export const flowOf = (config) => defineFlow(createMachine(config), { n1: {} } as never);
