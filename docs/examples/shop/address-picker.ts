import { defineFlow } from 'navchart';
import { assign, setup } from 'xstate';

const machine = setup({
  types: { context: {} as { address: string }, events: {} as { type: 'pick'; address: string }, output: {} as string },
}).createMachine({
  id: 'addressPicker',
  context: { address: '' },
  initial: 'addresses',
  states: {
    addresses: { on: { pick: { target: 'picked', actions: assign({ address: ({ event }) => event.address }) } } },
    picked: { type: 'final' },
  },
  output: ({ context }) => context.address,
});

export const addressPicker = defineFlow(machine, { addresses: { title: 'Deliver to' } });
