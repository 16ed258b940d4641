import type { ReactNode } from 'react';

const RING = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z';

const PATHS = {
  alert: `${RING}M12 7.5v5.5M12 16.4v.1`,
  bell: 'M4.5 17h15l-1.5-3v-4a6 6 0 0 0-12 0v4zM10 20.5h4',
  calendar: 'M6 5h12a2 2 0 0 1 2 2v11a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2V7a2 2 0 0 1 2-2zM4 10h16M8.5 3v4M15.5 3v4',
  check: 'm5 12.5 4.5 4.5L19 7.5',
  compass: `${RING}m3.8 5.2-2.2 5.4-5.4 2.2 2.2-5.4z`,
  cross: 'm6.5 6.5 11 11m0-11-11 11',
  download: 'M12 4v11m-4.5-4.5L12 15l4.5-4.5M5 19.5h14',
  folder: 'M3 7a2 2 0 0 1 2-2h4l2.5 2.5H19a2 2 0 0 1 2 2V17a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2z',
  home: 'M4 10.5 12 3.5l8 7V19a1 1 0 0 1-1 1h-4.5v-6h-5v6H5a1 1 0 0 1-1-1z',
  info: `${RING}M12 11v5.5M12 7.5v.1`,
  key: 'M8 12a4 4 0 1 0 0 8 4 4 0 0 0 0-8zm3 1 9-9m-3 3 3 3',
  left: 'm14.5 6-6 6 6 6',
  more: `${RING}M7.8 12h.4m3.6 0h.4m3.6 0h.4`,
  note: 'M7 3h7l5 5v11a2 2 0 0 1-2 2H7a2 2 0 0 1-2-2V5a2 2 0 0 1 2-2zm2 9.5h6m-6 4h4',
  pause: 'M9 6v12m6-12v12',
  person: 'M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM4.5 20c1-3 3.5-4.5 7.5-4.5s6.5 1.5 7.5 4.5',
  play: 'M8 5.5v13L18.5 12z',
  plus: 'M12 5v14m-7-7h14',
  right: 'm9.5 6 6 6-6 6',
  video: 'M5 6h9a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V8a2 2 0 0 1 2-2zm11 4.5L21 8v8l-5-2.5',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { readonly name: IconName }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden>
      <path d={PATHS[name]} />
    </svg>
  );
}
