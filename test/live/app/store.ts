/** The test's server sets these in the page. */
export const { hasBugs = false, elsewhere = '' } = globalThis as { hasBugs?: boolean; elsewhere?: string };

/** State that no chart knows of. */
export const store = { user: '', goHome() {} };
