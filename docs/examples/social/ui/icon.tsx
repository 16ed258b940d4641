import type { ReactNode } from 'react';

// oxfmt-ignore
const PATHS = {
  home: 'M4 11l8-7 8 7v9h-5v-6H9v6H4z',
  search: 'M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5L20 20',
  bell: 'M6 10a6 6 0 0 1 12 0v4l2 3H4l2-3zM10 20.5h4',
  mail: 'M3.5 6h17v12h-17zM4 7l8 6 8-6',
  person: 'M8 8a4 4 0 1 0 8 0a4 4 0 1 0-8 0M4.5 20c1-7 14-7 15 0',
  reply: 'M4 5h16v11h-9l-4 4v-4H4z',
  repost: 'M5 11V7h13l-3-3M19 13v4H6l3 3',
  like: 'M12 20C2 13 2 5 8 5c2 0 3.3 1 4 2.5C12.7 6 14 5 16 5c6 0 6 8-4 15z',
  save: 'M6.5 4h11v16.5L12 16l-5.5 4.5z',
  flag: 'M6 21V4h12l-3 4.5 3 4.5H6',
  write: 'M4 20l1-4L16.5 4.5l3 3L8 19zM14 7l3 3',
  settings: 'M4 7h9m4 0h3M4 17h3m4 0h9M13 7a2 2 0 1 0 4 0a2 2 0 1 0-4 0M7 17a2 2 0 1 0 4 0a2 2 0 1 0-4 0',
  next: 'M9 5l7 7-7 7',
  previous: 'M15 5l-7 7 7 7',
  topic: 'M9 4L7 20M17 4l-2 16M4.5 9h16M3.5 15h16',
  feed: 'M5 5a14 14 0 0 1 14 14M5 11a8 8 0 0 1 8 8M5 18a1 1 0 0 1 1 1',
  list: 'M9 6h11M9 12h11M9 18h11M4 6h1M4 12h1M4 18h1',
  pack: 'M4 8l8-4 8 4v8l-8 4-8-4zM4 8l8 4 8-4M12 12v8',
};

export function Icon({ name }: { readonly name: keyof typeof PATHS }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden>
      <path d={PATHS[name]} />
    </svg>
  );
}
