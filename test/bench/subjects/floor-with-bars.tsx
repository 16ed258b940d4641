// The floor with the elements that navchart and the peers render. What they take beyond it is their own work.
import { Page, Root, Stack, Tabs } from '../chrome.tsx';
import { floorWith } from '../floor-app.tsx';

export const subject = floorWith({ Root, Stack, Page, Tabs });
