/** Something that the station says, as a code with its parameters, so that each reader gets it in their language. */
export interface Text {
  code: string;
  values?: Record<string, TextValue>;
}

/** A string is copied as it is: a person's, a panel's or the system's own words. A list is joined with commas. */
export type TextValue = string | number | Text | Text[];
