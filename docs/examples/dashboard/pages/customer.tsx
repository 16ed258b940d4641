import { NavLink, useLoad, type LoadedProps } from 'navchart/react';
import type { PropsWithChildren } from 'react';
import { app } from '../flow.ts';

/** A layout inside the shell. It loads the customer once, for both of its pages. */
export function Customer({ data, children }: PropsWithChildren<LoadedProps<typeof app, 'customer'>>) {
  return (
    <>
      <h1>{data.name}</h1>
      <nav aria-label="Customer">
        <NavLink to={`/customers/${data.id}`} end>
          Details
        </NavLink>
        <NavLink to={`/customers/${data.id}/invoices`}>Invoices</NavLink>
      </nav>
      {children}
    </>
  );
}

export function Details() {
  const { id, invoices } = useLoad(app, 'customer').data;
  return (
    <>
      <h2>Details</h2>
      <p>
        Account {id} owes £{invoices.reduce((sum, { pounds }) => sum + pounds, 0)}.
      </p>
    </>
  );
}

export function Invoices() {
  return (
    <>
      <h2>Invoices</h2>
      <ul className="rows">
        {useLoad(app, 'customer').data.invoices.map(({ number, pounds }) => (
          <li key={number}>
            {number}: £{pounds}
          </li>
        ))}
      </ul>
    </>
  );
}
