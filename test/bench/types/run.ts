// `npm run bench:types -- [screens…]`
import { endRun } from '../../tooling/once-a-run.ts';
import { typedApp } from './measure.ts';

const KINDS = ['link', 'ScreenProps', 'Screens'] as const;

export function main(sizes: string[]) {
  const titles = ['screens', ...KINDS.map((kind) => `one \`${kind}\``), 'instantiations in all', 'declarations'];
  console.log(`| ${titles.join(' | ')} |\n${'| --- '.repeat(titles.length)}|`);
  try {
    for (const size of sizes.length ? sizes.map(Number) : [50, 370, 740]) {
      const app = typedApp(size);
      try {
        const { errors, bytes } = app.declarations();
        const emitted = errors.length ? /TS\d+/.exec(errors[0]!)![0] : `${Math.round(bytes / 1000)} kB`;
        console.log(`| ${[size, ...KINDS.map((kind) => app.costOf(kind)), app.costInAll(), emitted].join(' | ')} |`);
      } finally {
        app.remove();
      }
    }
  } finally {
    endRun();
  }
}
