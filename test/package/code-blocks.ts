import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { tsc } from '../tooling/command.ts';
import { checkout, scratchFolder, writeFiles } from '../tooling/scratch.ts';

/** The TypeScript blocks of a Markdown page, each with the number of the line that opens its fence. */
export function codeBlocks(markdown: string) {
  const fences = markdown.matchAll(/^[ \t]*(`{3,})(\w*)[^\n`]*\n([\s\S]*?)^[ \t]*\1[ \t]*$/gm);
  return [...fences]
    .map(({ 2: language, 3: code = '', index }) => ({
      language: language === 'typescript' ? 'ts' : language,
      code,
      line: markdown.slice(0, index).split('\n').length,
    }))
    .filter(({ language }) => language === 'ts' || language === 'tsx');
}

/** Gives each block a file. A first line like `// flow.ts` names it, so that the page's later blocks can import it. */
export function layOut(pages: Record<string, string>) {
  const files = new Map<string, { page: string; line: number; code: string }>();
  for (const [page, markdown] of Object.entries(pages)) {
    const named = new Map();
    for (const { language, code, line } of codeBlocks(markdown)) {
      const name = /^\s*\/\/ ([\w/.-]+\.tsx?)(?![\w.])/.exec(code)?.[1];
      const block = { page, line, code };
      if (name) named.set(name, block);
      // A folder for each block lets a page show a second version of a file.
      for (const [file, content] of name ? named : [...named, [`block.${language}`, block]]) {
        files.set(`${page}/${line}/${file}`, content);
      }
    }
  }
  return files;
}

/** Compiles every block of the pages (name to Markdown) in one run, and returns the errors as `page:line: message`. */
export function compileCodeBlocks(pages: Record<string, string>) {
  const files = layOut(pages);
  // Inside the checkout, so that the blocks find its packages.
  const project = scratchFolder(join(checkout, '.cache'));
  try {
    writeFiles(project.path, {
      ...Object.fromEntries([...files].map(([file, { code }]) => [file, code])),
      'tsconfig.json': {
        extends: join(checkout, 'tsconfig.json'),
        compilerOptions: { moduleDetection: 'force', types: ['vite/client', 'node'] },
        include: ['.'],
      },
    });
    const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], {
      cwd: project.path,
      encoding: 'utf8',
    });
    if (status === 0) return [];
    const errors = (stdout + stderr)
      .trim()
      .split(/\n(?=\S)/)
      .map((error) =>
        error.replace(/^(.+?)\((\d+),\d+\)/, (place, file, line) => {
          const block = files.get(file);
          return block ? `${block.page}:${block.line + Number(line)}` : place;
        }),
      );
    return [...new Set(errors)];
  } finally {
    project.remove();
  }
}
