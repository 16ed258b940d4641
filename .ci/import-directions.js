// An oxlint plugin that keeps each folder to the imports that the architecture allows it, and XState's internals to one.
import { dirname, relative, resolve, sep } from 'node:path';

const CORE_FILES = ['src/core/index.ts', 'src/core/internal.ts', 'src/core/ports/*'];
const CORE = ['navchart', ...CORE_FILES, 'xstate'];
const REACT = ['react', 'react-dom', 'react-dom/client', '@xstate/react'];

/** The core's layers, lowest first. Each may import those before it, and the plain types and params that all share. */
const LAYERS = [['flow', 'plan', 'links'], ['decide'], ['run']].map((names) => names.map((name) => `src/core/${name}`));
const SHARED = ['xstate', 'src/core/xstate/*', 'src/core/params.ts', 'src/core/request.ts', 'src/core/tree.ts'];
const layers = LAYERS.flatMap((folders, height) => {
  const allowed = LAYERS.slice(0, height + 1)
    .flat()
    .map((folder) => `${folder}/*`);
  return folders.map((folder) => [folder, [...SHARED, ...allowed]]);
});

/** What each folder may import besides its own files. A final `*` stands for any ending. */
const ALLOWED = {
  'src/core/xstate': ['xstate'],
  ...Object.fromEntries(layers),
  'src/core': ['xstate'],
  'src/browser': CORE,
  'src/react': [...CORE, ...REACT, 'react-dom/static'],
  'src/testing/drivers': [
    ...CORE,
    'src/testing/*',
    'src/browser/*',
    'src/cli/load/find-tool.ts',
    'react',
    '#testing-library',
    '@testing-library/*',
    '@playwright/test',
    'node:module',
  ],
  'src/testing': [...CORE, 'src/browser/*', 'xstate/graph'],
  'src/cli': [
    ...CORE,
    'navchart/*',
    'src/testing/*',
    'src/inspect/*',
    'vite',
    'jiti',
    '@playwright/test',
    'node:*',
    'elkjs',
    'elkjs/*',
  ],
  'src/inspect': [...CORE, ...REACT, 'src/testing/*', 'elkjs', 'elkjs/*'],
  machines: ['navchart', 'xstate'],
  'src/demo': ['navchart', 'navchart/*', 'xstate', ...REACT, 'valibot', 'mediabunny'],
};

const matches = (target, pattern) =>
  pattern.endsWith('*') ? target.startsWith(pattern.slice(0, -1)) : target === pattern;

function create(context) {
  const inProject = (path) => relative(context.cwd, path).replaceAll(sep, '/');
  const folder = Object.keys(ALLOWED).find((name) => inProject(context.filename).startsWith(`${name}/`));
  if (!folder) return {};

  function check({ source }) {
    if (typeof source?.value !== 'string') return;
    const name = source.value;
    const target = name.startsWith('.') ? inProject(resolve(dirname(context.filename), name)) : name;
    if ([`${folder}/*`, ...ALLOWED[folder]].some((pattern) => matches(target, pattern))) return;
    context.report({
      node: source,
      message: `${folder} may not import "${name}". It may import its own files and: ${ALLOWED[folder].join(', ')}.`,
    });
  }

  return {
    ImportDeclaration: check,
    ImportExpression: check,
    ExportAllDeclaration: check,
    ExportNamedDeclaration: check,
    TSImportType: check,
  };
}

/** XState's internals are the members whose names begin with an underscore. */
function confineInternals(context) {
  const file = relative(context.cwd, context.filename).replaceAll(sep, '/');
  if (!/^(src|machines)\//.test(file) || file.startsWith('src/core/xstate/')) return {};
  const check = (key) => {
    if (/^(_[a-z]|__unsafe)/.test(key.name ?? key.value))
      context.report({
        node: key,
        message: "XState's internals are used only in src/core/xstate. Add a function there.",
      });
  };
  return {
    MemberExpression: ({ property, computed }) => (!computed || property.type === 'Literal') && check(property),
    ObjectPattern: ({ properties }) => properties.forEach(({ key }) => key && check(key)),
  };
}

export default {
  meta: { name: 'layout' },
  rules: { 'import-directions': { create }, 'xstate-internals': { create: confineInternals } },
};
