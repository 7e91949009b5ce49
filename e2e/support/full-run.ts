// A plain `npm test` makes one end-to-end pass of every feature. `npm run test:full`, or a filter, runs the rest too.

/** The options of a test that repeats a feature, or whose logic is also tested on the fake desktop. */
export const FULL_RUN = { tags: ['full-run'] };

/** Further cases for `test.for`, which a plain `npm test` leaves out. */
export function inFullRun<Case>(...cases: Case[]): Case[] {
  return process.env.PIANOLA_TEST_QUICK ? [] : cases;
}
