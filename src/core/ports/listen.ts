interface Target {
  addEventListener(type: string, listener: never, isCapturing?: boolean): void;
  removeEventListener(type: string, listener: never, isCapturing?: boolean): void;
}

/** Listens to a target that may not exist, as on a server. Returns the function that stops listening. */
export function listen(
  target: Target | undefined,
  type: string,
  listener: (event: never) => void,
  isCapturing?: boolean,
): () => void {
  target?.addEventListener(type, listener as never, isCapturing);
  return () => target?.removeEventListener(type, listener as never, isCapturing);
}

/** One function that calls each of these. */
export function together(...stops: readonly (() => unknown)[]): () => void {
  return () => stops.forEach((stop) => stop());
}
