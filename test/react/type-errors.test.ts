import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileCodeBlocks } from '../package/code-blocks.ts';

const flow = readFileSync(new URL('./pages/flow.ts', import.meta.url), 'utf8');
const view = `
import { createCoordinator } from 'navchart';
import { NavigationView, type Screens } from 'navchart/react';
import { app } from './flow.ts';

declare const screens: Screens<typeof app>;
const { preview, ...others } = screens;
<NavigationView coordinator={createCoordinator(app)} screens={others} />;
`;

test('a screen without a component is named first in the error, which does not print the machine', () => {
  const [error, ...others] = compileCodeBlocks({
    'a.md': `\`\`\`ts\n// flow.ts\n${flow}\`\`\`\n\`\`\`tsx${view}\`\`\`\n`,
  });
  expect(error).toMatch(/TS2741: Property 'preview' is missing/);
  expect(error).not.toContain('StateMachine');
  expect(others).toEqual([]);
}, 120_000);
