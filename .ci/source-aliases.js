import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const project = new URL('..', import.meta.url);
const { paths } = JSON.parse(readFileSync(new URL('tsconfig.json', project), 'utf8')).compilerOptions;

/** The package's public names lead to its source, so nothing needs a build, or meets a dist/ that is out of date. */
export const alias = Object.entries(paths).map(([name, [source]]) => ({
  find: new RegExp(`^${name}(?=$|\\?)`),
  replacement: fileURLToPath(new URL(source, project)),
}));
