/** It makes every URL under /shop a route. The layout shows the screens. */
export default function Page() {
  return null;
}
