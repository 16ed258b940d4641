// How an app navigates from outside React: a module with a ref that its entry fills in later, and helpers around it.
export const navigationRef: { current?: any } = {};
export const tracked: string[] = [];

export function goHome() {
  navigationRef.current?.open('/');
}

export function leaveSoon() {
  queueMicrotask(goHome);
}

let app: any;
const getApp = () => app;
export const setApp = (given: unknown) => (app = given);
export const reset = () => app.popToRoot();
export const resetByGetter = () => getApp().popToRoot();

export function track(what: string) {
  tracked.push(what);
}

export default () => goHome();
