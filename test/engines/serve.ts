import { servePages } from '../tooling/serve-pages.ts';
import shareBuild from '../tooling/shared-build.ts';

/** The global set-up. Workers inherit the two addresses. */
export default async function serve() {
  const removeBuild = shareBuild();
  const hostApp = await servePages(new URL('../../src/demo', import.meta.url));
  const page = await servePages(new URL('./page', import.meta.url));
  Object.assign(process.env, { HOST_APP_URL: hostApp.url, PAGE_URL: page.url });
  return () => Promise.all([hostApp.close(), page.close()]).finally(removeBuild);
}
