// The functions of this folder are written into the page as text, so each can use nothing from outside itself.
import { startAgent, type PageSettings } from './agent.ts';
import { readCharts } from './charts.ts';
import { createHands } from './hands.ts';
import { findBrokenInvariants } from './invariants.ts';
import { listenToApp } from './listen.ts';
import { readSurface } from './surface.ts';
import { takeTimers } from './timers.ts';
import { encode, transitionId } from './values.ts';
import { watchWork } from './work.ts';

const PARTS = {
  createHands,
  encode,
  findBrokenInvariants,
  listenToApp,
  readCharts,
  readSurface,
  takeTimers,
  transitionId,
  watchWork,
};

export type PageParts = typeof PARTS;

/** The script that runs in each document before the app's own. */
export function pageScript(settings: PageSettings): string {
  const parts = Object.entries(PARTS).map(([name, part]) => `${name}: ${String(part)}`);
  return `(${String(startAgent)})({ ${parts.join(',\n')} }, ${JSON.stringify(settings)});`;
}
