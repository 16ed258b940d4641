// What is measured of navchart alone. Each measure opens fresh pages and returns its line of the report.
import { takeTurns, type Contestant, type Effort } from './contest.ts';
import { ratio, withSpread } from './report.ts';

export interface SoloEffort extends Effort {
  requests: number;
  navigations: number;
  flows: number;
}

type Solo = (open: () => Promise<Contestant>, effort: SoloEffort) => Promise<string>;

export const solos: Record<string, Solo> = {
  /** The table's two rows do not compare: they are a minute apart, and at depth 1,000 the peers load the machine. */
  async byDepth(open, effort) {
    const pages = { shallow: await open(), deep: await open() };
    await pages.shallow.call('descend', 10);
    await pages.deep.call('descend', 1000);
    // Going deep has warmed up one page's code, so the other gets as many navigations.
    await pages.shallow.call('pushAndPop', 500, 'commit');
    const turn = (page: Contestant) => () => page.call('pushAndPop', 20, 'commit');
    const { shallow, deep } = await takeTurns({ shallow: turn(pages.shallow), deep: turn(pages.deep) }, effort);
    return `Push plus pop, taking turns: ${withSpread(shallow!)} ms at depth 10 and ${withSpread(deep!)} ms at depth 1,000, ${ratio(deep!, shallow!)} ×.`;
  },

  async request(open, effort) {
    const { call } = await open();
    const turn = (name: 'requestWithoutView' | 'bareEvent') => async () => 1000 * (await call(name, effort.requests));
    const { request, event } = await takeTurns(
      { request: turn('requestWithoutView'), event: turn('bareEvent') },
      effort,
    );
    return `A request with no view takes ${withSpread(request!)} µs and a bare XState event ${withSpread(event!)} µs, ${ratio(request!, event!)} ×.`;
  },

  async heap(open, { navigations, flows }) {
    const { page, call } = await open();
    const session = await page.context().newCDPSession(page);
    async function heap() {
      await session.send('HeapProfiler.collectGarbage');
      return (await session.send('Runtime.getHeapUsage')).usedSize;
    }
    await call('descend', 10);
    await call('navigate', navigations / 100);
    const before = await heap();
    await call('navigate', navigations - navigations / 100);
    await call('presentFlows', flows);
    const [count, presented, bytes] = [navigations, flows, (await heap()) - before].map((n) => n.toLocaleString('en'));
    return `Over ${count} navigations and ${presented} flows the heap grows by ${bytes} bytes.`;
  },
};
