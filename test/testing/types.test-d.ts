import { tabsFlow } from 'navchart/machines';
import { explore, generatePaths } from 'navchart/testing';
import { expectTypeOf, test } from 'vitest';
import { app, editor } from '../core/sample-app.ts';
import { hostChecks, hostModel } from '../model/host-model.ts';
import { sampleModel } from './sample-model.ts';

const { flows } = sampleModel;

test('a model is typed from the flow and its children', () => {
  expectTypeOf(explore(tabsFlow, hostChecks).ok).toEqualTypeOf<boolean>();
  // @ts-expect-error there is no such screen
  explore(app, { params: { fodler: [] } });
  // @ts-expect-error a note is a number
  explore(app, { params: { note: [{ note: 'one' }] } });
  // @ts-expect-error there is no such flow
  explore(app, { flows: { ...flows, edtior: {} } });
  // @ts-expect-error an event with a payload needs samples
  explore(app, { flows: { app: flows.app } });
  // @ts-expect-error the payload is of the wrong type
  explore(app, { flows: { ...flows, editor: { events: { type: [{ text: 1 }] } } } });
  // @ts-expect-error the root has no such service
  explore(app, { flows: { ...flows, app: { ...flows.app, services: { editor: {} } } } });
  const signUpFlow = { ...hostModel.flows.signUpFlow, services: { isEmailFree: { results: ['yes'] } } };
  // @ts-expect-error that service outputs a boolean
  explore(tabsFlow, { ...hostModel, flows: { ...hostModel.flows, signUpFlow } });
});

test('an invariant and a driver see typed names, params and context', () => {
  explore(app, {
    invariants: {
      typed: ({ has, paramsOf, contextOf }) => {
        expectTypeOf(paramsOf('folder')).toEqualTypeOf<readonly { name: string }[]>();
        expectTypeOf(contextOf(editor)?.draft).toEqualTypeOf<string | undefined>();
        // @ts-expect-error there is no such screen
        return has('acount');
      },
    },
  });
  // @ts-expect-error there is no such tab
  generatePaths(app, { can: (move) => move.type === 'select' && move.tab === 'hoem' });
});
