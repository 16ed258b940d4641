/** The command cannot do what it was asked. The message says what to do, and is printed with no stack. */
export class Misuse extends Error {}
