import { replay } from 'navchart/testing';
import { mail } from './mail-app.tsx';

export const load = (url) => ({ type: 'load', url });
export const request = (type, screen, params?) => ({ type: 'request', steps: [{ type, screen, params }] });

/** A path of these moves, with what the model expects after each. */
export const pathIn = (flow, ...moves) => ({
  name: 'by hand',
  moves: moves.map((move, i) => ({ move, expected: replay(flow, moves.slice(0, i + 1)) })),
});

export const pathOf = (...moves) => pathIn(mail, ...moves);
