export interface Timers {
  /** The browser's own clock. */
  readonly realNow: () => number;
  readonly realSleep: (ms: number) => Promise<void>;
  /** Marks the timers that `schedule` sets as a chart's. Those fire only in a `wait` step. */
  readonly ofChart: (schedule: () => void) => void;
  /** Begins a step, in which `ms` are to pass. */
  readonly begin: (ms: number) => void;
  /** Fires the next timer that the step has room for. A service that is at work may be waiting for a long one. */
  readonly fireNext: (isServiceAtWork: boolean) => boolean;
  readonly waits: () => number[];
}

/** Takes over the page's timers, so that time passes at once, and in the same way in a replay. */
export function takeTimers(): Timers {
  interface Timer {
    due: number;
    readonly run: () => void;
    readonly kind: 'timeout' | 'interval' | 'frame' | 'chart';
    readonly delay: number;
    readonly step: number;
    /** How often it has fired in this step. */
    fired: number;
  }
  /** A pause that is part of a step, as a debounce is. Anything longer takes a `wait`. */
  const SHORT_MS = 1000;
  const LONGEST_WAIT_MS = 3_600_000;
  const [MOST_FRAMES, MOST_REPEATS, MOST_FIRINGS] = [6, 30, 300];

  const [RealDate, realTimeout, realNow] = [Date, setTimeout.bind(window), performance.now.bind(performance)];
  const timers = new Map<number, Timer>();
  let [now, lastId, step, start, end, frames, firings] = [0, 1e6, 0, 0, 0, 0, 0];
  let isChart = false;

  const add = (kind: Timer['kind'], run: () => void, ms: unknown): number => {
    const delay = Math.max(0, Number(ms) || 0);
    // Vite's pings are nothing to wait for.
    if (kind === 'interval' && new Error().stack?.includes('@vite/client')) return ++lastId;
    timers.set(++lastId, { due: now + delay, run, kind: isChart && delay ? 'chart' : kind, delay, step, fired: 0 });
    return lastId;
  };
  const setter =
    (kind: Timer['kind']) =>
    (callback: unknown, ms: unknown, ...args: unknown[]): number =>
      add(kind, () => typeof callback === 'function' && callback(...args), ms);
  const clear = (id: number): void => void timers.delete(id);
  const dateNow = (): number => RealDate.now() + now;
  Object.assign(window, {
    setTimeout: setter('timeout'),
    setInterval: setter('interval'),
    requestAnimationFrame: (callback: FrameRequestCallback) => add('frame', () => callback(performance.now()), 16),
    clearTimeout: clear,
    clearInterval: clear,
    cancelAnimationFrame: clear,
    Date: new Proxy(RealDate, {
      construct: (_, args, made) => Reflect.construct(RealDate, args.length ? args : [dateNow()], made) as object,
      get: (_, key) => (key === 'now' ? dateNow : (Reflect.get(RealDate, key) as unknown)),
    }),
  });
  performance.now = () => realNow() + now;

  function isReady(timer: Timer, isServiceAtWork: boolean): boolean {
    const isWaitedFor = end > start && timer.due <= end;
    if (timer.kind === 'chart') return isWaitedFor;
    if (timer.kind === 'frame') return frames < MOST_FRAMES || isServiceAtWork;
    if (timer.fired >= MOST_REPEATS) return false;
    if (isWaitedFor || (isServiceAtWork && timer.step === step && timer.delay <= 10 * SHORT_MS)) return true;
    return timer.kind === 'timeout' && timer.delay < SHORT_MS && timer.due <= Math.max(end, start) + 2 * SHORT_MS;
  }

  return {
    realNow,
    realSleep: (ms) => new Promise((resolve) => realTimeout(resolve, ms)),
    ofChart(schedule) {
      isChart = true;
      schedule();
      isChart = false;
    },
    begin(ms) {
      [step, start, end, frames, firings] = [step + 1, now, now + ms, 0, 0];
      for (const timer of timers.values()) timer.fired = 0;
    },
    fireNext(isServiceAtWork) {
      const ready = firings < MOST_FIRINGS ? [...timers].filter(([, each]) => isReady(each, isServiceAtWork)) : [];
      const [id, timer] = ready.sort(([, a], [, b]) => a.due - b.due)[0] ?? [];
      if (!timer) return false;
      now = Math.max(now, timer.due);
      firings++;
      timer.fired++;
      if (timer.kind === 'frame') frames++;
      if (timer.kind === 'interval') timer.due = now + timer.delay;
      else timers.delete(id!);
      try {
        timer.run();
      } catch (error) {
        reportError(error);
      }
      return true;
    },
    waits() {
      const delays = (...kinds: Timer['kind'][]): number[] =>
        [...timers.values()].flatMap(({ kind, delay }) => (kinds.includes(kind) ? delay : []));
      const others = delays('timeout', 'interval').filter((delay) => delay <= LONGEST_WAIT_MS);
      const charts = delays('chart');
      return [charts.length ? Math.min(...charts) : 0, others.length ? Math.max(SHORT_MS, ...others) : 0];
    },
  };
}
