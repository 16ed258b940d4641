import { defineFlow } from 'navchart';
import * as v from 'valibot';
import { createMachine } from 'xstate';
import { getCustomer, listCustomers } from './api.ts';
import { useSession } from './session.ts';

const machine = createMachine({
  context: { user: null as string | null },
  initial: 'shell',
  states: {
    login: {},
    notFound: {},
    shell: {
      initial: 'overview',
      states: {
        overview: {},
        customers: {},
        customer: { initial: 'details', states: { details: {}, invoices: {} } },
        help: {},
      },
    },
  },
});

export const app = defineFlow(
  machine,
  {
    login: {
      route: '/login?next',
      title: 'Sign in',
      enter: { guard: ({ context }) => !context.user, redirect: ({ params }) => params.next ?? '/' },
    },
    notFound: { url: '*', title: 'Not found' },
    shell: {
      layout: true,
      enter: {
        guard: ({ context }) => !!context.user,
        redirect: ({ url }) => ({ screen: 'login', params: { next: url } }),
      },
    },
    overview: { route: '/', title: 'Overview' },
    customers: {
      route: '/customers',
      title: 'Customers',
      params: v.object({ page: v.optional(v.number(), 1) }),
      load: ({ params }) => listCustomers(params.page),
    },
    customer: { layout: true, route: '/customers/:id', load: ({ params }) => getCustomer(params.id) },
    details: { title: 'Details' },
    invoices: { url: 'invoices', title: 'Invoices' },
    help: { route: '/help', title: 'Help' },
  },
  {
    hold: true,
    external: {
      user: { get: () => useSession.getState().user, subscribe: useSession.subscribe, samples: [null, 'Ada'] },
    },
  },
);
