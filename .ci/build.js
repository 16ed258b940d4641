// Builds the package into dist/.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { compile } from './compile.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', '.ci/tsconfig.build.json'], {
  stdio: 'inherit',
});
await compile('dist');
const read = (file) => readFileSync(`src/react/${file}`, 'utf8');
const parts = [...read('style.css').matchAll(/@import '(.+)';/g)].map(([, file]) => read(file));
writeFileSync('dist/src/react/style.css', parts.join('\n'));
chmodSync('dist/src/cli/bin.js', 0o755);
