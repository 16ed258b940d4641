// What an app's own minifier will not do for the shipped code. Variables keep their names, and statements their lines.
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RolldownMagicString } from 'rolldown';
import { Visitor } from 'rolldown/utils';
import { minify } from 'terser';
import { SHORT_NAMES } from './short-names.js';

const CACHE = join(fileURLToPath(import.meta.url), '../../.cache/terser');

const TERSER = {
  module: true,
  ecma: 2022,
  mangle: false,
  compress: { passes: 4, inline: 2, pure_getters: true, unsafe_arrows: true },
  format: { beautify: true, preserve_annotations: true },
  sourceMap: true,
};

/** Terser takes seconds, and the tests build the package several times. */
async function cachedTerser(code) {
  const { version } = createRequire(import.meta.url)('terser/package.json');
  const key = JSON.stringify([version, TERSER, code]);
  const file = join(CACHE, createHash('sha1').update(key).digest('hex'));
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8'));

  const { code: inlined, map } = await minify(code, structuredClone(TERSER));
  const draft = `${file}.${randomUUID()}`;
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(draft, JSON.stringify({ code: inlined, map }));
  renameSync(draft, file);
  return { code: inlined, map };
}

/** In these chunks, a function that is called once is put where it is called. */
export function inline(chunks) {
  return { name: 'inline', renderChunk: (code, { name }) => (chunks.includes(name) ? cachedTerser(code) : null) };
}

/** A plugin whose `edit` changes the text of each chunk, with a source map. */
export function editing(name, edit) {
  return {
    name,
    renderChunk(code, chunk) {
      const text = new RolldownMagicString(code);
      edit(text, { name: chunk.name, code, parse: () => this.parse(code) });
      if (!text.hasChanged()) return null;
      return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }).toString() };
    },
  };
}

/** Their top-level functions become arrows. None uses `this` or `arguments`, or is called before its line has run. */
export function arrows(chunks) {
  return editing('arrows', (text, { name, parse }) => {
    if (!chunks.includes(name)) return;
    for (const { type, generator, async, id, body, start, end } of parse().body) {
      if (type !== 'FunctionDeclaration' || generator || async) continue;
      text.overwrite(start, id.end, `const ${id.name} = `).appendLeft(body.start, '=> ').appendLeft(end, ';');
    }
  });
}

/** Each use of `IS_DEV` is spelled out, because esbuild does not follow the constant, and would keep what is behind it. */
export function spellOutMode() {
  return editing('spell-out-mode', (text, { code }) => {
    for (const { index, 0: name } of code.matchAll(/\bIS_DEV(?= &&| \?)/g))
      text.overwrite(index, index + name.length, '(process.env.NODE_ENV !== "production")');
  });
}

/**
 * Private properties get short names, in every chunk, because the tools read the core's objects too. The minifiers that
 * can do this also rename variables, or drop the annotations that let an app's bundler leave code out.
 */
export function shorten() {
  return editing('shorten', (text, { parse }) => {
    const rename = ({ computed, shorthand, key, property = key }) => {
      const { type, name, start, end } = property;
      if (computed || type !== 'Identifier' || !Object.hasOwn(SHORT_NAMES, name)) return;
      text.overwrite(start, end, SHORT_NAMES[name] + (shorthand ? `: ${name}` : ''));
    };
    const kinds = ['MemberExpression', 'Property', 'MethodDefinition', 'PropertyDefinition'];
    new Visitor(Object.fromEntries(kinds.map((kind) => [kind, rename]))).visit(parse());
  });
}
