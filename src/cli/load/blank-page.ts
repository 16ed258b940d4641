/** Stands for any part of a page: whatever is read from it or called on it gives more of the same. */
export function inert(): unknown {
  const members: Record<PropertyKey, unknown> = {
    [Symbol.toPrimitive]: () => '',
    [Symbol.iterator]: () => [].values(),
    length: 0,
    // Where a server would have left data for the page, there is none.
    textContent: null,
    getAttribute: () => null,
    // Without this, awaiting it would never end.
    // oxlint-disable-next-line unicorn/no-thenable
    then: undefined,
  };
  return new Proxy(function () {}, {
    get: (target, key) => (key === 'prototype' ? target.prototype : key in members ? members[key] : inert()),
    set: () => true,
    apply: inert,
    construct: () => inert() as object,
  });
}

/** It keeps nothing, so that a flow which stores something is the same in every state of the search. */
const emptyStorage = { length: 0, key: () => null, getItem: () => null, setItem() {}, removeItem() {}, clear() {} };

const INERT = `addEventListener removeEventListener dispatchEvent requestAnimationFrame cancelAnimationFrame
  requestIdleCallback scrollTo getComputedStyle history screen indexedDB caches customElements CSS Element HTMLElement
  Image Audio Worker BroadcastChannel WebSocket EventSource XMLHttpRequest IntersectionObserver MutationObserver
  ResizeObserver`.split(/\s+/);

const withDefaults = (known: object): object => Object.setPrototypeOf(known, inert() as object) as object;

function createPage(): Record<string, unknown> {
  const location = Object.assign(new URL('http://localhost/'), { assign() {}, replace() {}, reload() {} });
  const page: Record<string, unknown> = {
    ...Object.fromEntries(INERT.map((name) => [name, inert()])),
    document: withDefaults({ cookie: '', title: '', referrer: '', location }),
    navigator: withDefaults({ language: 'en', languages: ['en'], userAgent: '', onLine: true }),
    matchMedia: () => withDefaults({ matches: false }),
    location,
    localStorage: emptyStorage,
    sessionStorage: emptyStorage,
    innerWidth: 1024,
    innerHeight: 768,
    devicePixelRatio: 1,
    fetch: () => Promise.reject(new Error('Nothing is fetched during a check.')),
  };
  const window = new Proxy(page, { get: (own, key) => Reflect.get(key in own ? own : globalThis, key) as unknown });
  return Object.assign(page, { window, self: window });
}

/**
 * What the app's own modules see in place of a browser's globals, so that an entry module runs to its end. Packages
 * do not see them, and so behave as they do on a server.
 */
export const blankPage: Readonly<Record<string, unknown>> = createPage();
