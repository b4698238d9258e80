/** Something that Rhino can do and the sandbox cannot. Its message names it. */
export class Gap extends Error {}
