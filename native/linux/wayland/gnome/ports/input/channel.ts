import { PianolaError } from '../../../../../../core/base/errors';
import type { ShellClient } from '../../client/client';
import type { InputAction, SessionState } from '../../protocol/input';

/** Sends one input session's actions to the extension, in order. Those of one turn of the event loop go together. */
export class SessionChannel {
  /** The last state that was read. */
  state!: SessionState;
  /** May add actions to the front of a batch. */
  beforeBatch?: (actions: InputAction[]) => void;
  private actions: InputAction[] = [];
  private scheduled?: NodeJS.Immediate;
  private error?: Error;

  private constructor(
    readonly shell: ShellClient,
    readonly session: number,
  ) {}

  static async open(shell: ShellClient): Promise<SessionChannel> {
    const channel = new SessionChannel(shell, await shell.call('input.open'));
    await channel.read();
    return channel;
  }

  push(...actions: InputAction[]): void {
    this.actions.push(...actions);
    this.scheduled ??= setImmediate(() => this.send());
  }

  /** Call it before any other call that must come after the actions so far. */
  send(): void {
    const { actions, session } = this;
    clearImmediate(this.scheduled);
    this.scheduled = undefined;
    if (actions.length === 0) return;
    this.actions = [];
    this.beforeBatch?.(actions);
    this.shell.call('input.play', { session, actions }).catch((error: Error) => (this.error ??= error));
  }

  /** Reads the state once Mutter has handled every action so far. Rejects if one of them was not played. */
  async read(): Promise<SessionState> {
    this.send();
    this.state = await this.shell.call('input.read', { session: this.session });
    const { error, state } = this;
    this.error = undefined;
    if (error) throw error;
    if (state.failure) throw new PianolaError(state.failure);
    return state;
  }
}
