import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// Not through `new URL`, which Vite points at its server in a test that has a DOM.
export const checkout = join(fileURLToPath(import.meta.url), '../../../');

/** A new empty folder, by default outside the checkout. */
export function scratchFolder(parent = tmpdir()) {
  mkdirSync(parent, { recursive: true });
  const path = realpathSync(mkdtempSync(join(parent, 'navchart-')));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}

/** Writes each file under its relative path. Anything but a string is written as JSON. */
export function writeFiles(folder: string, files: Record<string, unknown>) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  }
}
