import { PianolaError } from '../../base/errors';
import type { StepOf } from '../../macro/steps/registry';
import { contentOf } from '../../macro/text-value';
import { isWholeAddress } from '../../model/address';
import type { Program } from '../../ports/processes';
import { ProgramError, nameOfProgram, runToEnd, textsGivenTo } from '../../processes/run-program';
import type { StepRun } from '../state/run';

function programOf({ command, shell, cwd, env = {} }: StepOf<'launch' | 'run'>, run: StepRun): Program {
  const { variables, desktop, scope } = run;
  return {
    command: command?.map((word) => variables.fill(word)),
    shell,
    cwd: cwd === undefined ? undefined : desktop.files.resolve(variables.fill(cwd), scope.source),
    env: Object.fromEntries(Object.entries(env).map(([name, value]) => [name, variables.fill(value)])),
  };
}

export async function launch(step: StepOf<'launch'>, run: StepRun): Promise<void> {
  const pid = await run.desktop.processes.launch(programOf(step, run));
  run.options.onResult?.({ pid });
}

export async function runProgram(step: StepOf<'run'>, run: StepRun): Promise<void> {
  const { desktop, variables, progress } = run;
  const program = { ...programOf(step, run), input: variables.fill(step.input ?? '') };
  await run.input.flush();
  progress.waited = true;
  const result = await runToEnd(desktop.processes, program, progress);
  run.options.onResult?.({ program: result });
  const given = textsGivenTo(program);
  if (step.exitVariable) variables.set(step.exitVariable, String(result.exitCode));
  else if (result.exitCode !== 0) throw new ProgramError(nameOfProgram(program), result, given);
  if (!step.variable) return;
  // A program that was given a secret may print it in any form, such as base 64.
  const fromSecret = given.some((text) => variables.holdsSecret(text));
  variables.set(step.variable, result.stdout.replace(/\r?\n$/, ''), fromSecret);
}

export async function open(step: StepOf<'open'>, { desktop, variables, scope, progress }: StepRun): Promise<void> {
  const path = variables.fill(step.path);
  if (path === '') throw new PianolaError('the path is empty');
  await desktop.processes.open(isWholeAddress(path) ? path : desktop.files.resolve(path, scope.source), progress);
  progress.waited = true;
}

export async function notify(step: StepOf<'notify'>, { desktop, variables, progress }: StepRun): Promise<void> {
  // Secrets are masked, because desktops keep a history of notifications.
  const title = step.title === undefined ? undefined : variables.fillMasked(step.title);
  const text = variables.fillMasked(contentOf(step));
  await desktop.notifications.show({ title, text }, progress.signal);
}
