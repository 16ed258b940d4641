import { page, test } from './fixtures.ts';

test("Back, Forward and a link ask before they leave for a host's route", async ({ tab }) => {
  async function expectAsked(leave: () => Promise<void>, url: string) {
    await tab.press('Gift note');
    await tab.type('Ada');
    for (const answer of ['Keep writing', 'Discard']) {
      await tab.expect(({ control }) => control('Gift note')?.value, 'Ada');
      await leave();
      await tab.expectAt('Discard your note?', '/site/shop/Kettle');
      await tab.press(answer);
    }
    await tab.expectAt('Site', url);
  }

  await tab.open(`${page}/site`);
  await tab.press('Shop', 'Kettle');
  await expectAsked(() => tab.go(-2), '/site');
  await tab.go(2);
  await expectAsked(() => tab.press('Pricing'), '/site/pricing');
  await tab.go(-1);
  await expectAsked(() => tab.go(1), '/site/pricing');
});
