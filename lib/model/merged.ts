/** One object with the keys of all in a list. */
export type Merged<All> = All extends readonly [infer First, ...infer Rest] ? First & Merged<Rest> : unknown;

export function merged<All extends readonly object[]>(all: All): Merged<All> {
  return Object.assign({}, ...all) as Merged<All>;
}
