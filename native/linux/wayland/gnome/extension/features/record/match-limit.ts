const MAX_MATCHES = 6;
const PERIOD_MS = 10_000;

/**
 * Limits how often matches are reported. A program could otherwise follow the user's typing without the permission to
 * record, by making a hotstring of every letter. Refused matches count too, so such a program hears nothing more until
 * the typing pauses.
 */
export class MatchLimit {
  private times: number[] = [];

  admits(now: number): boolean {
    const recent = this.times.filter((time) => now - time < PERIOD_MS);
    this.times = [...recent, now].slice(-MAX_MATCHES);
    return recent.length < MAX_MATCHES;
  }
}
