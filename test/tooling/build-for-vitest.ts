import { rmSync } from 'node:fs';
import type { TestProject } from 'vitest/node';
import { installBuild } from './built-package.ts';

/** The global set-up of Vitest's `built` project. */
export default async function buildForVitest({ config }: TestProject) {
  const folder = config.env.BUILD_FOLDER!;
  await installBuild(folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
