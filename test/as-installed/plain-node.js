// Run by plain Node in a project that has only navchart and XState.
import assert from 'node:assert/strict';
import { createCoordinator, frontEntry } from 'navchart';
import { tabsFlow } from 'navchart/machines';

const coordinator = createCoordinator(tabsFlow, { input: { account: null } });
assert.deepEqual(coordinator.open('/calendar/edit/colour').outcome, { status: 'done' });
assert.equal(frontEntry(coordinator.getTree()).title, 'Choose a colour');
coordinator.go('account');
assert.equal(coordinator.getUrl(), '/sign-in');
coordinator.stop();
console.log('ran');
