import { createCoordinator, defineFlow, routing, type Coordinator } from 'navchart';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { setup } from 'xstate';

const app = defineFlow(
  setup({}).createMachine({
    id: 'home',
    initial: 'idle',
    states: {
      idle: {},
      admin: {
        initial: 'overview',
        states: { overview: {}, users: {}, project: { initial: 'tasks', states: { tasks: {}, members: {} } } },
      },
    },
  }),
  {
    home: { route: '/' },
    admin: { layout: true, url: 'admin?q', params: v.object({ q: v.optional(v.string()) }) },
    overview: {},
    users: { route: '/admin/users' },
    project: { layout: true, route: '/projects/:id' },
    tasks: {},
    members: { route: '/projects/:id/members' },
  },
  { routing: routing() },
);

const names = (nav: Coordinator<typeof app>): string[] => nav.getTree().stack.entries.map(({ name }) => name);

describe('a layout', () => {
  it('shows its first screen, by a link or by its name', () => {
    const nav = createCoordinator(app, { url: '/projects/7' });
    expect(names(nav)).toEqual(['home', 'admin', 'project', 'tasks']);
    nav.go('admin');
    expect([names(nav), nav.getUrl()]).toEqual([['home', 'admin', 'overview'], '/admin']);
  });

  it('stays the same entry while its screens change', () => {
    const nav = createCoordinator(app, { url: '/projects/7/members' });
    const project = nav.getTree().stack.entries[2];
    nav.open('/projects/7');
    expect(names(nav).at(-1)).toBe('tasks');
    expect(nav.getTree().stack.entries[2]).toBe(project);
    expect(project).toMatchObject({ layout: true, params: { id: '7' } });
  });

  it('leaves with its last screen', () => {
    const nav = createCoordinator(app, { url: '/projects/7/members' });
    nav.back();
    expect(names(nav)).toEqual(['home']);
  });

  it('acts as the screen in front, but sets its own params', () => {
    const nav = createCoordinator(app, { url: '/admin' });
    const admin = nav.handle(nav.getTree().stack.entries[1]!.key);
    expect(admin.linkParams({ q: 'a' }).href).toBe('/admin?q=a');
    admin.setParams({ q: 'a' });
    expect(nav.getUrl()).toBe('/admin?q=a');
    admin.replace('users');
    expect(names(nav)).toEqual(['home', 'admin', 'users']);
  });
});

it('a screen with no title has that of the layout around it', () => {
  const machine = setup({}).createMachine({ id: 'project', initial: 'tasks', states: { tasks: {}, members: {} } });
  const nav = createCoordinator(
    defineFlow(machine, { project: { layout: true, title: 'Apollo' }, tasks: {}, members: { title: 'Members' } }),
  );
  const titles = () => nav.getTree().stack.entries.map((entry) => entry.type === 'screen' && entry.title);
  expect(titles()).toEqual(['Apollo', 'Apollo']);
  nav.go('members');
  expect(titles()).toEqual(['Apollo', 'Members']);
});
