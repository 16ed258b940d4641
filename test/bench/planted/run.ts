// `npm run bench:planted -- [--tool charts|live|bombadil]… [--only <pattern>] [--seconds 60] [--seed 1] [--sound]`
// Plants one bug at a time in a copy of an app, and times each tool until it finds it. `--sound` plants none, and
// counts whatever a tool says as a false alarm.
import { loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { median } from '../statistics.ts';
import { APPS, BUGS, type Bug } from './bugs.ts';
import { createProject, stop } from './project.ts';
import { TOOLS } from './tools.ts';

const OPTIONS = {
  tool: { type: 'string', multiple: true, default: Object.keys(TOOLS) },
  only: { type: 'string', default: '' },
  seconds: { type: 'string', default: '60' },
  seed: { type: 'string', default: '1' },
  sound: { type: 'boolean', default: false },
} as const;

const SOUND = Object.keys(APPS).map((app) => ({ name: 'sound', app, edits: [], shows: /^[\w-]+: / }) as Bug);

export async function main(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: OPTIONS });
  const unknown = values.tool.find((name) => !Object.hasOwn(TOOLS, name));
  if (unknown) throw new Error(`There is no tool "${unknown}". Give one of: ${Object.keys(TOOLS).join(', ')}.`);
  const titleOf = ({ app, name }: Bug): string => `${app}/${name}`;
  const project = createProject();
  try {
    const bugs = project.plantable(
      (values.sound ? SOUND : BUGS).filter((bug) => new RegExp(values.only).test(titleOf(bug))),
    );
    const tools = values.tool.map((name) => ({ name, find: TOOLS[name]!(project.path), times: [] as number[] }));
    for (const bug of bugs) {
      const entry = project.plant(bug);
      for (const { name, find, times } of tools) {
        // Each tool gets a server of its own, with none of the data that the last one made.
        const { url = '', socket = '', server } = name === 'charts' ? {} : await project.serve(bug);
        const began = performance.now();
        const trial = {
          folder: project.path,
          bin: project.bin,
          entry,
          url,
          socket,
          seconds: Number(values.seconds),
          seed: values.seed,
          shows: bug.shows,
        };
        const found = await find(trial).catch((error: Error) => {
          console.log(`  ${name} failed: ${error.message}`);
          return undefined;
        });
        const seconds = (performance.now() - began) / 1000;
        if (server) await stop(server);
        if (found) times.push(seconds);
        const cells = [
          titleOf(bug).padEnd(36),
          name.padEnd(9),
          found ? 'found ' : 'nothing',
          `${seconds.toFixed(0).padStart(3)} s`,
        ];
        console.log(`${cells.join(' ')}  load ${loadavg()[0]!.toFixed(1)}  ${found?.slice(0, 100) ?? ''}`);
      }
    }
    for (const { name, times } of tools)
      console.log(
        `${name}: ${times.length} of ${bugs.length}${times.length ? `, median ${median(times).toFixed(0)} s, slowest ${Math.max(...times).toFixed(0)} s` : ''}`,
      );
  } finally {
    project.remove();
  }
}
