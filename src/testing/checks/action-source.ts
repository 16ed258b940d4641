// Actions are never run, so what one does with its arguments is read from its source.
import { isRecord } from '../../core/internal.ts';

export type Code = (...args: never[]) => unknown;

/** A value, and the members that code reads of it in a row: `context.user.name`, or `self.getSnapshot().value`. */
export interface Use {
  readonly value: unknown;
  readonly members: readonly string[];
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//;
const TEXT = /'(?:\\.|[^\\'\n])*'|"(?:\\.|[^\\"\n])*"/;
/** A regular expression, which may hold quotes and slashes. It can only stand where a value begins. */
const PATTERN = /(?<=[(,=:[!&|?;{]\s*|\breturn\s*)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n])+\//;
const TEMPLATE = /`(?:\\.|[^\\`])*`/;
const WORD = /[\p{ID_Continue}$]+/u;
const TOKEN = new RegExp(
  [COMMENT, TEXT, PATTERN, TEMPLATE, WORD, /\.\.\.|\?\.|=>|\S/].map(({ source }) => source).join('|'),
  'gu',
);

/** Words and marks, without comments. Of a template, only the code in it. */
function tokensOf(source: string): string[] {
  return (source.match(TOKEN) ?? []).flatMap((token) => {
    if (/^\/[/*]/.test(token)) return [];
    if (token.length < 2 || token[0] !== '`') return token === '?.' ? '.' : token;
    // An expression that is not plainly closed holds a template itself, and runs to this one's end.
    return token.match(/\$\{(?:[^{}]*\}|[^]*(?=`))/g)?.flatMap((code) => tokensOf(code.slice(1))) ?? [];
  });
}

/** The comma-separated items in the bracket that opens at `start`, and the index after it. */
function itemsAt(tokens: readonly string[], start: number): { items: string[][]; end: number } {
  const items: string[][] = [[]];
  let end = start + 1;
  for (let depth = 0; end < tokens.length; end++) {
    const token = tokens[end]!;
    if (/^[([{]$/.test(token)) depth++;
    if (/^[)\]}]$/.test(token) && !depth--) break;
    if (token === ',' && !depth) items.push([]);
    else items.at(-1)!.push(token);
  }
  return { items: items.filter(({ length }) => length), end: end + 1 };
}

/** Notes the value that each name in a parameter stands for. Where that is not plain, it stands for all of `value`. */
function bind(pattern: readonly string[], value: unknown, names: Map<string, unknown>): void {
  if (pattern[0] !== '{' || !isRecord(value)) {
    const end = pattern.indexOf('=');
    for (const token of end === 1 ? [pattern[0]!] : pattern) if (WORD.test(token)) names.set(token, value);
    return;
  }
  for (const item of itemsAt(pattern, 0).items) {
    const [key, colon] = item as [string, string?];
    bind(
      colon === ':' ? item.slice(2) : item,
      Object.hasOwn(value, key) ? value[key] : WORD.test(key) ? undefined : value,
      names,
    );
  }
}

export class ActionSource {
  readonly #parameters: readonly string[][];
  /** Each name in the body, with the members that follow it. */
  readonly #mentions: (readonly string[])[] = [];

  constructor(source: string) {
    const tokens = tokensOf(source);
    const start = tokens.findIndex((token) => token === '(' || token === '=>');
    const { items, end } =
      tokens[start] === '(' ? itemsAt(tokens, start) : { items: [[tokens[start - 1]!]], end: start };
    this.#parameters = items;
    for (let i = end; i < tokens.length; i++) {
      const isKey = tokens[i + 1] === ':' && /^[{,]$/.test(tokens[i - 1]!);
      if (!WORD.test(tokens[i]!) || tokens[i - 1] === '.' || isKey) continue;
      const mention = [tokens[i]!];
      for (;;) {
        if (tokens[i + 1] === '(' && tokens[i + 2] === ')') i += 2;
        if (tokens[i + 1] !== '.' || !WORD.test(tokens[i + 2] ?? '')) break;
        mention.push(tokens[(i += 2)]!);
      }
      this.#mentions.push(mention);
    }
  }

  /** What the function uses when it is called with these. One that `enqueueActions` made may use `info` by closure. */
  uses(info: object, params: unknown): Use[] {
    const args = [info, params];
    const names = new Map<string, unknown>([...Object.entries(info), ['arguments', args]]);
    this.#parameters.forEach((pattern, i) => bind(pattern, pattern[0] === '...' ? args.slice(i) : args[i], names));
    return this.#mentions.flatMap(([name, ...members]) =>
      names.has(name!) ? { value: names.get(name!), members } : [],
    );
  }
}

/** By their text, since `enqueueActions` makes a new function each time. */
const sources = new Map<string, ActionSource>();

export function readSource(code: Code): ActionSource {
  const text = Function.prototype.toString.call(code);
  if (!sources.has(text)) sources.set(text, new ActionSource(text));
  return sources.get(text)!;
}

/** A mock of Jest or Vitest only records its arguments, and calls its implementation, if it has one. */
export function unmocked(code: Code | undefined): Code | undefined {
  const mock = code as { getMockImplementation(): Code | undefined } | undefined;
  return mock && Object.hasOwn(mock, 'getMockImplementation') ? mock.getMockImplementation() : code;
}
