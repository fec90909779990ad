/** Something that the person at the command line can mend. Its message is printed without a stack trace. */
export class Mistake extends Error {}
