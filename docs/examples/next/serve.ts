// `npm run example next [-- --port N]`. Next.js finds navchart as an app would: built, through its package.json.
import { execFileSync } from 'node:child_process';

export function main(options: string[]): void {
  const settings = { stdio: 'inherit', env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1' } } as const;
  execFileSync(process.execPath, ['.ci/build.js'], settings);
  const next = ['node_modules/next/dist/bin/next', 'dev', 'docs/examples/next', '--hostname', 'localhost'];
  execFileSync(process.execPath, [...next, ...options], settings);
}
