import { Variables } from '../../core/play/variables/variables';
import { environmentSecrets } from '../../native/shared/process/secrets';

/** @internal The variables of a script's process. The whole life of the process counts as one run. */
export class ScriptVariables extends Variables {
  /** Once the code has read a secret, any value that it sets may be derived from that secret. */
  hasReadSecret = false;
  private temporaryCount = 0;

  constructor() {
    super();
    for (const secret of environmentSecrets()) this.filter.add(secret);
    this.filter.activate();
  }

  override get(name: string): string {
    this.hasReadSecret ||= this.isSecret(name);
    return super.get(name);
  }

  /** Gives `fill` the name of a temporary variable, such as for a `read` step, and returns the value that it sets. */
  async capture(fill: (variable: string) => Promise<unknown>): Promise<string> {
    // The invisible word joiner keeps the name from colliding with a user's variable.
    const variable = `temporary\u2060${++this.temporaryCount}`;
    try {
      await fill(variable);
      return this.get(variable);
    } finally {
      this.values.delete(variable);
    }
  }

  /** Returns the values that `fill` gives to some variables, and leaves those variables as they were. */
  async captureNamed(names: string[], fill: () => Promise<unknown>): Promise<Record<string, string>> {
    const before = names.map((name) => [name, this.values.get(name)] as const);
    await fill();
    const captured = Object.fromEntries(names.map((name) => [name, this.get(name)]));
    for (const [name, value] of before) {
      if (value === undefined) this.values.delete(name);
      else this.values.set(name, value);
    }
    return captured;
  }
}
