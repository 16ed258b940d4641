import { readCharts } from './charts.ts';
import { createHands } from './hands.ts';
import { findBrokenInvariants } from './invariants.ts';
import { listenToApp } from './listen.ts';
import { watchForRest } from './rest.ts';
import { readSurface } from './surface.ts';
import { takeTimers } from './timers.ts';
import { encode, transitionId } from './values.ts';
import { watchWork } from './work.ts';

/** All that the agent is given to work with. */
export const PARTS = {
  createHands,
  encode,
  findBrokenInvariants,
  listenToApp,
  readCharts,
  readSurface,
  takeTimers,
  transitionId,
  watchForRest,
  watchWork,
};

export type PageParts = typeof PARTS;
