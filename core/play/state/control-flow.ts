/** Thrown for control flow: to leave a loop, or to end a run successfully. The user never sees it as an error. */
export class ControlFlowExit extends Error {
  constructor(
    readonly what: 'loop' | 'run',
    /** The error of the step whose `onError` leaves the loop. */
    readonly failure?: string,
  ) {
    super(what);
  }
}
