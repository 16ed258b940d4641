import { isAbsolute, join } from 'node:path';
import { build } from 'rolldown';
import { alias } from '../../../.ci/source-aliases.js';
import { onceARun } from '../../tooling/once-a-run.ts';
import { checkout } from '../../tooling/scratch.ts';

const sourceOf = (name: string) => alias.find(({ find }) => find.test(name))?.replacement;

/**
 * The properties, in one file with the source that they check. They look inside the checker, so the built package will
 * not do, and under Vite's module runner they are slower.
 */
export async function bundledProperties(): Promise<typeof import('./properties.ts')> {
  // Vite leaves what is in `node_modules` to Node.
  const file = 'node_modules/properties.mjs';
  const folder = await onceARun('properties', (draft) =>
    build({
      input: join(checkout, 'test/testing/generated/properties.ts'),
      platform: 'node',
      external: (name) => /^[\w@]/.test(name) && !isAbsolute(name) && !sourceOf(name),
      plugins: [{ name: 'source-aliases', resolveId: sourceOf }],
      output: { file: join(draft, file) },
    }),
  );
  return import(/* @vite-ignore */ join(folder, file));
}
