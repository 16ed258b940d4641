/** Each copy of the package has its own classes and weak maps, so it cannot work with what another has made. */
export function twoCopies(what: string): Error {
  return new Error(
    `${what} was made by another copy of navchart. Two copies are installed: \`npm ls navchart\` (or \`pnpm why\`, ` +
      '`yarn why`) shows them. Give every package the same versions of navchart, xstate and react. In a workspace, a package of ' +
      'flows should have navchart as a peer dependency.',
  );
}
