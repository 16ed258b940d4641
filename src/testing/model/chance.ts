// A search must get the same state from the same move, so it decides what the clock and `Math.random` say meanwhile.

/** What they say during one move. */
export interface Luck {
  readonly random: number;
  readonly now: number;
}

const CENTURY = 100 * 365 * 24 * 3600 * 1000;
/** Code that draws until it gets a new number must get one in the end. */
const STEADY_DRAWS = 100;

const NOW = Date.now();

export const USUAL_LUCK: Luck = { random: 0.5, now: NOW };

export const OTHER_LUCKS: readonly Luck[] = [
  { random: 0, now: 0 },
  { random: 1 - 2 ** -32, now: NOW + CENTURY },
];

let luck: Luck;
let draws = 0;
let realRandom = Math.random;
let dates: { readonly real: DateConstructor; readonly fake: DateConstructor } | undefined;

const random = (): number => (draws++ < STEADY_DRAWS ? luck.random : realRandom());
const now = (): number => (draws++, luck.now);

function fakeOf(real: DateConstructor): DateConstructor {
  return new Proxy(real, {
    construct: (target, args, heir) => Reflect.construct(target, args.length ? args : [now()], heir) as Date,
    get: (target, key) => (key === 'now' ? now : (Reflect.get(target, key) as unknown)),
  });
}

/** How often the time or a random number has been asked for in this move. */
export function drawCount(): number {
  return draws;
}

/** Takes back the last look at the clock, which was navchart's own. */
export function forgiveDraw(): void {
  draws--;
}

/** A function that gets real random numbers, also when it is called during a move. */
export function withRealRandom<T>(listener: (news: T) => void): (news: T) => void {
  return (news) => {
    const during = Math.random;
    if (during === random) Math.random = realRandom;
    try {
      listener(news);
    } finally {
      Math.random = during;
    }
  };
}

/** Runs `work` with this luck, and says whether it asked for the time or a random number. */
export function withLuck(given: Luck, work: () => void): boolean {
  if (dates?.real !== Date) dates = { real: Date, fake: fakeOf(Date) };
  luck = given;
  draws = 0;
  realRandom = Math.random;
  Math.random = random;
  globalThis.Date = dates.fake;
  try {
    work();
    return draws > 0;
  } finally {
    Math.random = realRandom;
    globalThis.Date = dates.real;
  }
}
