import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseSync } from 'vite';

type Declaration = { name: string; text: string; uses: () => Declaration[] };
type Lookup = () => Declaration[];

const nameOf = (node) => node.name ?? node.value;

function flowTypesIn(node) {
  if (typeof node !== 'object' || node === null) return [];
  return node.type === 'TSImportType' && node.qualifier?.name === 'Flow'
    ? [node]
    : Object.values(node).flatMap(flowTypesIn);
}

/** A flow's type spells out each child flow in full, several times over. Those are listed under their own names. */
function textOf(source: string, node) {
  let text = source.slice(node.start, node.end);
  const children = flowTypesIn(node).flatMap((flow) => flowTypesIn(flow.typeArguments));
  for (const { start, end } of children.toSorted((a, b) => b.start - a.start)) {
    text = `${text.slice(0, start - node.start)}ChildFlow${text.slice(end - node.start)}`;
  }
  return text;
}

/** Reads declaration files, following imports and re-exports for as long as they stay inside the package. */
function createReader(entryPoints: Record<string, string>) {
  const modules = new Map<string, Map<string, Lookup>>();

  function exportsOf(specifier: string, importer: string) {
    const file = specifier.startsWith('.')
      ? join(dirname(importer), specifier.replace(/\.[jt]sx?$/, '.d.ts'))
      : entryPoints[specifier];
    return file && existsSync(file) ? (modules.get(file) ?? read(file)) : undefined;
  }

  function read(file: string) {
    const source = readFileSync(file, 'utf8');
    const exported = new Map<string, Lookup>();
    const declared = new Map<string, Declaration[]>();
    const imported = new Map<string, Lookup>();
    modules.set(file, exported);

    const local = (name) => declared.get(name) ?? imported.get(name)?.() ?? [];
    const from = (specifier, name) => exportsOf(specifier, file)?.get(name)?.() ?? [];
    const leftmost = (node) => (node.left ? leftmost(node.left) : node.name);

    function usedBy(node): Declaration[] {
      if (typeof node !== 'object' || node === null) return [];
      const reference = node.typeName ?? node.exprName ?? node.superClass ?? node.expression;
      return [
        ...(reference ? local(leftmost(reference)) : []),
        ...(node.type === 'TSImportType' && node.qualifier ? from(node.source.value, leftmost(node.qualifier)) : []),
        ...Object.values(node).flatMap(usedBy),
      ];
    }

    function declare(node) {
      const names = (node.declarations ?? [node]).flatMap(({ id }) => id?.name ?? []);
      const text = textOf(source, node).replace(/^declare /, '');
      for (const name of names) declared.set(name, [...local(name), { name, text, uses: () => usedBy(node) }]);
      return names;
    }

    for (const node of parseSync(file, source).program.body as any[]) {
      const specifier = node.source?.value;
      if (node.type === 'ImportDeclaration') {
        for (const { local: as, imported: name } of node.specifiers) {
          imported.set(as.name, () => from(specifier, name ? nameOf(name) : 'default'));
        }
      } else if (node.type === 'ExportAllDeclaration' && !node.exported) {
        for (const [name, lookup] of exportsOf(specifier, file) ?? []) exported.set(name, lookup);
      } else if (node.type === 'ExportNamedDeclaration') {
        for (const name of node.declaration ? declare(node.declaration) : []) exported.set(name, () => local(name));
        for (const { local: name, exported: as } of node.specifiers) {
          exported.set(nameOf(as), () => (specifier ? from(specifier, nameOf(name)) : local(nameOf(name))));
        }
      } else if (node.type.startsWith('Export')) {
        throw new Error(`${file} has a default or namespace export, which cannot be listed. Use named exports.`);
      } else {
        declare(node);
      }
    }
    return exported;
  }

  return (entryPoint: string) => modules.get(entryPoints[entryPoint]!) ?? read(entryPoints[entryPoint]!);
}

const byName = (a: { name: string }, b: { name: string }) => a.name.localeCompare(b.name, 'en');

/** Lists the exports of each entry point (public name to declaration file), then the types that they are made of. */
export function listApi(entryPoints: Record<string, string>) {
  const exportsOf = createReader(entryPoints);
  const listed = new Set<Declaration>();

  const sections = Object.keys(entryPoints).map((entryPoint) => {
    const exports = [...exportsOf(entryPoint)].map(([name, lookup]) => ({ name, declarations: lookup() }));
    const items = exports.toSorted(byName).map(({ name, declarations }) => {
      for (const declaration of declarations) listed.add(declaration);
      if (declarations.length === 0) return `${name} (from a dependency)`;
      const alias = declarations[0]!.name === name ? '' : `${name} is `;
      return declarations.map(({ text }) => alias + text).join('\n');
    });
    return [`# ${entryPoint}`, ...items];
  });

  // A set's iterator also visits what is added on the way.
  const reached = new Set(listed);
  for (const declaration of reached) for (const used of declaration.uses()) reached.add(used);
  const unexported = [...reached].filter((declaration) => !listed.has(declaration)).toSorted(byName);
  sections.push(['# Not exported, but part of the signatures above', ...unexported.map(({ text }) => text)]);

  return `${sections.flat().join('\n\n')}\n`;
}
