// npm runs `prepare` when it packs the package or installs it from git, which need a build, and also on an install
// in the checkout itself, which must work even while the source does not compile.
import { realpathSync } from 'node:fs';
import { sep } from 'node:path';

const { INIT_CWD = '.', npm_command: command } = process.env;
const startedInCheckout = (realpathSync(INIT_CWD) + sep).startsWith(realpathSync('.') + sep);

if (!startedInCheckout || command === 'pack' || command === 'publish') await import('./build.js');
