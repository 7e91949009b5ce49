import type { RecordedProgram } from '../../macro/programs';
import { hasTrait, type Step } from '../../macro/steps/registry';
import type { WindowMatch } from '../../macro/target';
import type { StepRun } from '../state/run';
import { asksToClose, programFor, windowsNeededBy } from './needs';
import { ProgramStart } from './start';

interface ProgramUse {
  /** The first step that needed the program. When that step plays again, a new round or row has begun. */
  firstStep: string;
  /** Whether the last step in the program asked it to close. */
  closed: boolean;
  /** The processes that have shown the program's windows. They may be exiting, so they never count as starting. */
  pids: Set<number>;
}

/** Decides, during one run, when to start the programs that steps need. */
export class ProgramStarter {
  /** Keyed by window class. */
  private readonly uses = new Map<string, ProgramUse>();
  /** Whether a step has run a command since the last check for a program. */
  private ranCommand = false;

  /** Resolves once each program that `step` needs has a window, or must not be started. */
  async prepare(step: Step, run: StepRun): Promise<void> {
    this.ranCommand ||= hasTrait(step, 'startsPrograms');
    const { programs } = run.scope;
    if (!programs?.length) return;
    for (const match of windowsNeededBy(step)) {
      const program = programFor(match, programs);
      if (program) await this.prepareProgram(program, match, step, run);
    }
  }

  private async prepareProgram(program: RecordedProgram, match: WindowMatch, step: Step, run: StepRun): Promise<void> {
    const stepKey = `${run.scope.source} ${run.index}`;
    const earlier = this.uses.get(program.class);
    const isNewRound = earlier?.firstStep === stepKey;
    // A program that vanished without being closed has crashed and lost its work. Restarting it would hide that.
    const mayStart = !earlier || earlier.closed || (isNewRound && program.closes === true);
    const use = earlier ?? { firstStep: stepKey, closed: false, pids: new Set<number>() };
    const start = new ProgramStart(program, match, run, use.pids);
    try {
      if (!mayStart || (step.do === 'window' && step.action === 'close')) return;
      if (earlier) await start.waitForClosing(isNewRound);
      await start.ensureRunning(this.ranCommand || earlier !== undefined);
      this.ranCommand = false;
    } finally {
      // Record a failed start too, so that a retry of the step does not launch a second copy.
      if (start.reached) this.uses.set(program.class, use);
      use.closed = asksToClose(step);
    }
  }
}
