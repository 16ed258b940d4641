import { defineFlow } from 'navchart';
import { setup } from 'xstate';
import { fields } from './schema.ts';

const isName = (value: unknown): boolean => typeof value === 'string' && value !== '';

/** Folders in folders to any depth, and a note at the end: one path, shown as two columns where there is room. */
export const libraryFlow = defineFlow(
  setup({}).createMachine({ id: 'libraryFlow', initial: 'library', states: { library: {} } }),
  {
    library: { title: 'Library', url: '', path: ['folder', 'note'], split: 2 },
    folder: {
      title: ({ params }) => params.name,
      url: ':name',
      params: fields<{ name: string }>({ name: isName }, 'expected a folder name'),
    },
    // Every segment is a folder, so a note goes in the query.
    note: {
      title: ({ params }) => params.note,
      url: '?note',
      params: fields<{ note: string }>({ note: isName }, "expected a note's title"),
      path: [],
    },
  },
);
