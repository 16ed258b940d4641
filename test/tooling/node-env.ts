/** Vite takes the kind of build from NODE_ENV, and would leave it set for whatever this process starts next. */
export async function withNodeEnv<Result>(value: 'production' | 'development', work: () => Promise<Result>) {
  const before = process.env.NODE_ENV;
  process.env.NODE_ENV = value;
  try {
    return await work();
  } finally {
    if (before === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = before;
  }
}
