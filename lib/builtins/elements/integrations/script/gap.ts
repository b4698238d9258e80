/** Something that Rhino can do and the sandbox cannot. The message says what. */
export class Gap extends Error {}
