import { DesktopError, messageOf } from '../../../core/base/errors';

const UNKNOWN_REMEDY = 'This was not expected. Please report it, with the output of "pianola doctor --json".';

export interface Finding {
  /** A fixed name, for scripts. */
  id: string;
  /** `warning`: Pianola can still record and play. `skipped`: what the check needs is not there. */
  status: 'ok' | 'warning' | 'failed' | 'skipped';
  detail: string;
  remedy?: string;
}

export interface Check {
  id: string;
  run: () => string | Promise<string>;
  /** The checks that must have passed. */
  needs?: string[];
  optional?: true;
}

export async function examineAll(checks: Check[]): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const check of checks) findings.push(await examine(check, findings));
  return findings;
}

async function examine({ id, run, needs = [], optional }: Check, earlier: Finding[]): Promise<Finding> {
  const unmet = earlier.find((finding) => needs.includes(finding.id) && finding.status !== 'ok');
  if (unmet) return { id, status: 'skipped', detail: `needs ${unmet.id}` };
  try {
    return { id, status: 'ok', detail: await run() };
  } catch (error) {
    const { lack, remedy } = error instanceof DesktopError ? error : { lack: messageOf(error), remedy: UNKNOWN_REMEDY };
    return { id, status: optional ? 'warning' : 'failed', detail: lack, remedy };
  }
}
