/** When this module ran, and so when those that are imported after it began to. */
export const start = performance.now();
