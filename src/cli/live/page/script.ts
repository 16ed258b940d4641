// The functions of this folder are written into the page as text, so each can use nothing from outside itself.
import { startAgent, type PageSettings } from './agent.ts';
import { PARTS } from './parts.ts';

/** The script that runs in each document before the app's own. */
export function pageScript(settings: PageSettings): string {
  const parts = Object.entries(PARTS).map(([name, part]) => `${name}: ${String(part)}`);
  return `(${String(startAgent)})({ ${parts.join(',\n')} }, ${JSON.stringify(settings)});`;
}
