/** Thrown when states must tell more apart than they did. That has been noted, and the search must begin again. */
export class Restart extends Error {}
