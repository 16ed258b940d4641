import { coordinator } from './coordinator.ts';
import { notices, type Notice } from './notices.ts';

export const NOTIFICATION_DELAY_SECONDS = 3;
const SHOWN_SECONDS = 5;

const notice: Notice = { kind: 'notification', text: 'Recipe of the day: lemon tart' };
let timer: ReturnType<typeof setTimeout> | undefined;

/** Stands in for a push notification: plain code, with no component or hook, opens a link. */
export function scheduleNotification(onArrival: () => void): void {
  clearTimeout(timer);
  notices.dismiss(notice);
  timer = setTimeout(() => {
    onArrival();
    notices.post(notice);
    coordinator.open('/library/Recipes/Desserts?note=Lemon%20tart');
    timer = setTimeout(() => notices.dismiss(notice), SHOWN_SECONDS * 1000);
  }, NOTIFICATION_DELAY_SECONDS * 1000);
}
