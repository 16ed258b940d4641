// Stands in for a server, and takes a moment to answer as one would.
import { notFound } from 'navchart';

const PAGE_SIZE = 60;

const TRADES = ['Bakery', 'Books', 'Cycles', 'Florists', 'Joinery', 'Pottery', 'Print', 'Roasters', 'Tailors', 'Tools'];
const PLACES = [
  'Abbey',
  'Bridge',
  'Canal',
  'Castle',
  'Dock',
  'Forest',
  'Harbour',
  'Hill',
  'Market',
  'Mill',
  'Park',
  'Quay',
];

const customers = PLACES.flatMap((place) => TRADES.map((trade) => `${place} ${trade}`)).map((name, index) => ({
  id: String(index + 1),
  name,
  invoices: [1, 2, 3].map((month) => ({
    number: `${1000 + index}-${month}`,
    pounds: 40 + ((index * 37 * month) % 400),
  })),
}));

const pause = () => new Promise((resolve) => setTimeout(resolve, 200));

export async function listCustomers(page: number) {
  await pause();
  return {
    rows: customers.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
    hasMore: page * PAGE_SIZE < customers.length,
  };
}

export async function getCustomer(id: string) {
  await pause();
  const customer = customers.find((each) => each.id === id);
  if (!customer) throw notFound();
  return customer;
}
