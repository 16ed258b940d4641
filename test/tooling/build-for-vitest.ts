import { rmSync } from 'node:fs';
import type { TestProject } from 'vitest/node';
import { installBuild } from './built-package.ts';

/** The global set-up of Vitest's `built` project. */
export default function buildForVitest({ config }: TestProject) {
  const folder = config.env.BUILD_FOLDER!;
  installBuild(folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
