#!/usr/bin/env node
/// <reference types="node" />
import { Console } from 'node:console';
import { main } from './main.ts';

// Whatever the app logs must not get into the JSON.
globalThis.console = new Console(process.stderr);
// An entry module may start work that fails with no browser, such as a fetch or a timer. The check does not need it.
for (const event of ['unhandledRejection', 'uncaughtException']) process.on(event, () => {});

const { text, code } = await main(process.argv.slice(2));
// The app may also have left timers behind, so the process would not end by itself.
process.stdout.write(text, () => process.exit(code));
