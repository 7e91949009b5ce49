let lastPid = 1000;

/** A program that owns windows. While it hangs, it answers no call and its input waits. */
export class FakeProgram {
  readonly pid = ++lastPid;
  /** The ref of its `application` element. */
  readonly ref = `application-${this.pid}`;
  private waitingInput?: (() => void)[];

  constructor(readonly name: string) {}

  get isHung(): boolean {
    return this.waitingInput !== undefined;
  }

  hang(): void {
    this.waitingInput ??= [];
  }

  /** Ends a hang, and handles the input that has waited. */
  resume(): void {
    const waiting = this.waitingInput ?? [];
    this.waitingInput = undefined;
    for (const react of waiting) this.handle(react);
  }

  /** Reacts to an input event now, or when the hang ends. */
  handle(react: () => void): void {
    if (this.waitingInput) this.waitingInput.push(react);
    else react();
  }
}
