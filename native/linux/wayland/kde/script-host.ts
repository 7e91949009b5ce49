// Loads Pianola's script into KWin when it is first needed, and sends it commands.

import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { LATE, abortable, within } from '../../../../core/base/async';
import { ignoreError } from '../../../../core/base/debug';
import { DesktopError, PianolaError } from '../../../../core/base/errors';
import type { Message } from '../../dbus/message';
import { runtimeFolder } from '../common/runtime-folder';
import type { KWinBus } from './kwin-bus';
import { KWIN, SCRIPTING, type Answer, type Command, type ScriptCommands, type ScriptSettings } from './protocol';

const SCRIPT_FILE = path.join(__dirname, '..', 'native', 'kwin-script.js');
const ANSWER_TIMEOUT_MS = 30_000;

function scriptError(problem: string): DesktopError {
  return new DesktopError(
    `Pianola's KWin script ${problem}.`,
    'Pianola needs KDE Plasma 6. For details, run: journalctl --user -u plasma-kwin_wayland',
  );
}

export class ScriptHost {
  onChange?: () => void;
  private loading?: Promise<void>;
  private onCall?: () => void;
  /** The script's call that waits for commands. */
  private openCall?: Message;
  private serial = 0;
  private isClosed = false;
  private readonly unanswered = new Map<number, { command: Command; settle: (answer: Answer) => void }>();

  constructor(private readonly bus: KWinBus) {
    bus.onCall = (call) => this.receive(call);
  }

  async send<Name extends keyof ScriptCommands>(
    name: Name,
    ...[argument]: Parameters<ScriptCommands[Name]>
  ): Promise<ReturnType<ScriptCommands[Name]>> {
    if (!this.isClosed) await (this.loading ??= this.load());
    if (this.isClosed) throw new PianolaError('The desktop has been closed');
    const serial = ++this.serial;
    const answered = new Promise<Answer>((settle) => {
      this.unanswered.set(serial, { command: { serial, name, argument }, settle });
    });
    this.deliver();
    const answer = await within(ANSWER_TIMEOUT_MS, abortable(answered, this.bus.lost)).finally(() =>
      this.unanswered.delete(serial),
    );
    if (answer === LATE) throw scriptError('does not answer');
    if (answer.error !== undefined) throw scriptError(`failed (${answer.error})`);
    return answer.result as ReturnType<ScriptCommands[Name]>;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    if (!this.loading) return;
    await this.loading.catch(ignoreError('desktop'));
    // KWin would log an error for a call that is left open.
    if (this.openCall) this.bus.connection.reply(this.openCall, 's', ['[]']);
    await this.callScripting('unloadScript', this.scriptName).catch(ignoreError('desktop'));
    for (const [serial, { settle }] of this.unanswered) settle({ serial, error: 'the desktop has been closed' });
  }

  private get scriptName(): string {
    return `pianola${this.bus.connection.uniqueName}`;
  }

  private callScripting(member: string, ...body: string[]): Promise<unknown[]> {
    return this.bus.connection.call({ ...SCRIPTING, member, signature: 's'.repeat(body.length), body });
  }

  private async load(): Promise<void> {
    const settings: ScriptSettings = { owner: this.bus.connection.uniqueName, scriptName: this.scriptName };
    const text = `var settings = ${JSON.stringify(settings)};\n${await readFile(SCRIPT_FILE, 'utf8')}`;
    const file = path.join(runtimeFolder(), `${this.scriptName}.js`);
    await mkdir(runtimeFolder(), { recursive: true, mode: 0o700 });
    await writeFile(file, text, { mode: 0o600 });
    try {
      const called = new Promise<void>((resolve) => (this.onCall = resolve));
      const [id] = await this.callScripting('loadScript', file, this.scriptName);
      const script = { destination: KWIN, path: `/Scripting/Script${id as number}`, interface: 'org.kde.kwin.Script' };
      await this.bus.connection.call({ ...script, member: 'run' }).catch(ignoreError('desktop'));
      if (this.openCall) return;
      // KWin numbers a script by counting the loaded ones, so its path may be another script's. This starts them all.
      await this.callScripting('start');
      if ((await within(ANSWER_TIMEOUT_MS, abortable(called, this.bus.lost))) === LATE)
        throw scriptError('did not start');
    } finally {
      await rm(file, { force: true });
    }
  }

  private receive(call: Message): void {
    const { connection } = this.bus;
    if (call.member === 'Changed') {
      connection.reply(call);
      return this.onChange?.();
    }
    if (call.member !== 'Exchange') return connection.refuse(call);
    for (const answer of JSON.parse(call.body[0] as string) as Answer[]) {
      this.unanswered.get(answer.serial)?.settle(answer);
      this.unanswered.delete(answer.serial);
    }
    if (this.openCall) connection.reply(this.openCall, 's', ['[]']);
    this.openCall = call;
    this.onCall?.();
    this.deliver();
  }

  private deliver(): void {
    if (!this.openCall || this.unanswered.size === 0) return;
    const commands = [...this.unanswered.values()].map(({ command }) => command);
    this.bus.connection.reply(this.openCall, 's', [JSON.stringify(commands)]);
    this.openCall = undefined;
  }
}
