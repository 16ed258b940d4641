/** Listens to a target that may not exist, as on a server. Returns the function that stops listening. */
export function on(
  target: EventTarget | undefined,
  type: string,
  listener: (event: never) => void,
  isCapturing?: boolean,
): () => void {
  target?.addEventListener(type, listener as EventListener, isCapturing);
  return () => target?.removeEventListener(type, listener as EventListener, isCapturing);
}
