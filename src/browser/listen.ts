/** Listens to a target that may not exist, as on a server. Returns the function that stops listening. */
export function on(target: EventTarget | undefined, type: string, listener: (event: never) => void): () => void {
  target?.addEventListener(type, listener as EventListener);
  return () => target?.removeEventListener(type, listener as EventListener);
}
