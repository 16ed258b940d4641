import { servePages } from './serve-pages.ts';
import shareBuild from './shared-build.ts';

/** Playwright's global set-up. Workers read the config after it has run, and so find the address in BASE_URL. */
export default async function serveHostApp() {
  const removeBuild = shareBuild();
  if (process.env.BASE_URL) return removeBuild;
  const config = { preview: { port: Number(process.env.PORT ?? 0) } };
  try {
    const app = await servePages(new URL('../../src/demo', import.meta.url), { config });
    process.env.BASE_URL = app.url;
    return () => app.close().finally(removeBuild);
  } catch (error) {
    // Specs with pages of their own can still run; the others fail for want of a base URL.
    console.error(`The host app could not be served, so the specs that visit it will fail.\n${String(error)}`);
    return removeBuild;
  }
}
