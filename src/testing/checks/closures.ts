// The variables that a function closes over. The language hides them, but Node's inspector shows them to its own process.

type Scope = Readonly<Record<string, unknown>>;

/** What a function refers to besides its arguments. */
export interface Closure {
  /** Innermost first, and without the globals. */
  readonly scopes: readonly Scope[];
  /** For a bound function: the one that it calls, and its `this`. */
  readonly target?: unknown;
  readonly receiver?: unknown;
}

interface Remote {
  readonly objectId?: string;
}

interface Reply {
  readonly result: Remote;
  readonly internalProperties?: readonly { readonly name: string; readonly value?: Remote }[];
}

interface Session {
  connect(): void;
  disconnect(): void;
  post(method: string, params: object, onReply: (error: Error | null, reply: Reply) => void): void;
}

interface NodeModules {
  'node:inspector': { Session: new () => Session };
  'node:vm': { runInThisContext(code: string): Record<string, unknown> };
}

interface NodeProcess {
  getBuiltinModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name];
}

/** The global through which values pass to the inspector and back. It is there only meanwhile. */
const HATCH = '__navchartClosure';

interface Inspector {
  readonly session: Session;
  /** The globals that it evaluates with. Jest runs tests with others. */
  readonly main: Record<string, unknown>;
}

/** A session in the same thread is answered at once, and opens no port. Nothing where there is none, as in a browser. */
function connect(): Inspector | undefined {
  try {
    const node = (globalThis as unknown as { process: NodeProcess }).process;
    const main = node.getBuiltinModule('node:vm').runInThisContext('globalThis');
    const session = new (node.getBuiltinModule('node:inspector').Session)();
    session.connect();
    return { session, main };
  } catch {
    return undefined;
  }
}

function internalsOf(code: object, { session, main }: Inspector): Record<string, unknown> {
  const internals: Record<string, unknown> = { code };
  const ask = (method: string, params: object): Reply => {
    let answer!: Reply;
    session.post(`Runtime.${method}`, params, (_, reply) => (answer = reply));
    return answer;
  };
  try {
    main[HATCH] = internals;
    const hatch = ask('evaluate', { expression: HATCH }).result;
    const { objectId } = ask('evaluate', { expression: `${HATCH}.code` }).result;
    for (const { name, value } of ask('getProperties', { objectId, ownProperties: true }).internalProperties ?? []) {
      if (!value?.objectId) continue;
      const functionDeclaration = 'function (name, value) { this[name] = value; }';
      const args = [{ value: name }, { objectId: value.objectId }];
      ask('callFunctionOn', { objectId: hatch.objectId, functionDeclaration, arguments: args });
    }
    return internals;
  } finally {
    delete main[HATCH];
    session.disconnect();
  }
}

export function closureOf(code: object): Closure {
  const inspector = connect();
  const internals = inspector ? internalsOf(code, inspector) : {};
  const scopes = (internals['[[Scopes]]'] ?? []) as ArrayLike<{ description: string; object: Scope }>;
  return {
    scopes: Array.from(scopes).flatMap(({ description, object }) => (description === 'Global' ? [] : [object])),
    target: internals['[[TargetFunction]]'],
    receiver: internals['[[BoundThis]]'],
  };
}
