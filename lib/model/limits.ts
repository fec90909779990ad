// Limits that both the console's fields and the API's schemas need. They are apart so that the console loads no zod.

export const HISTORY_PAGE_LIMIT = 1000;
export const SEARCH_LIMITS = { characters: 200, words: 10 };
export const SERVICE_LIMITS = { text: 2000, by: 120 };
