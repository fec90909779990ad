/** The event list and a point's sheet take turns in this place, so that choosing a point moves nothing. */
export const PANE =
  'shrink-0 flex-col bg-surface sm:h-[42%] sm:border-t sm:border-edge side:border-line side:h-auto side:w-[max(20rem,28%)] side:border-t-0 side:border-l';
