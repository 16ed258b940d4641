import { Link, NavLink, useIsPending } from 'navchart/react';
import type { ReactNode } from 'react';
import { useSession } from '../session.ts';

export function Shell({ children }: { children: ReactNode }) {
  return (
    <div className="shell">
      <header>
        <strong>Ledger</strong>
        <nav aria-label="Sections">
          <NavLink to="/">Overview</NavLink>
          <NavLink to="/customers">Customers</NavLink>
          <NavLink to="/help">Help</NavLink>
        </nav>
        <button onClick={() => useSession.setState({ user: null })}>Sign out</button>
      </header>
      <main aria-busy={useIsPending()}>{children}</main>
    </div>
  );
}

export function Overview() {
  return (
    <>
      <h1>Overview</h1>
      <p>
        Hello, {useSession(({ user }) => user)}. <Link to="/customers/7/invoices">Abbey Print</Link> has new invoices.
      </p>
    </>
  );
}
