import { expect, test } from 'vitest';
import { compileCodeBlocks } from '../package/code-blocks.ts';

const MISTAKES = `
import { createCoordinator, defineFlow } from 'navchart';
import { setup } from 'xstate';

const nav = createCoordinator(
  defineFlow(setup({}).createMachine({ id: 'home' }), {
    home: { path: ['folder', 'profile'] },
    folder: {},
    profile: { route: '/:name' },
  }),
);
nav.go('fodler');
nav.push('profil', { name: 'ada' });
nav.link('Profile');
nav.url('homme');
nav.go('settings');
`;

test('a misspelt screen gets a suggestion, and one that is like no other gets the list', () => {
  const errors = compileCodeBlocks({ 'a.md': `\`\`\`ts${MISTAKES}\`\`\`\n` });
  expect(errors.map((error) => /to parameter of type '(.*)'\.$/.exec(error)?.[1])).toEqual([
    ...['folder', 'profile', 'profile', 'home'].map((name) => `"Did you mean '${name}'?"`),
    '"folder" | "home" | "profile"',
  ]);
});
