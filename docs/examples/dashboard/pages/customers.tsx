import { Link, useNavigation, type LoadedProps } from 'navchart/react';
import { app } from '../flow.ts';

export default function Customers({ params: { page }, data }: LoadedProps<typeof app, 'customers'>) {
  const nav = useNavigation(app);
  const pageLink = (to: number) => nav.linkParams({ page: to }, { history: 'push', scroll: 'top' });
  return (
    <>
      <h1>Customers</h1>
      <ul className="rows">
        {data.rows.map(({ id, name }) => (
          <li key={id}>
            <Link to={nav.link('customer', { id })}>{name}</Link>
          </li>
        ))}
      </ul>
      <nav aria-label="Pages">
        {page > 1 && <Link to={pageLink(page - 1)}>Previous page</Link>}
        {data.hasMore && <Link to={pageLink(page + 1)}>Next page</Link>}
      </nav>
    </>
  );
}
