/** Every fetch that has been started, for the harness to count and to wait for. */
export const fetches: Promise<unknown>[] = [];

/** What each subject's loader calls. */
export function fetchItem(id: string): Promise<{ id: string }> {
  const item = fetch(`/api/${id}`).then((response) => response.json());
  fetches.push(item);
  return item;
}
