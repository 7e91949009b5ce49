import { parentChannel } from '../../../shared/process/scripts/parent-channel';
import type { XConnection } from '../protocol/connection';
import { Op } from '../protocol/wire';

/** The bodies of the NoOperation requests by which every Pianola process announces an Escape that it plays. */
export const ANNOUNCEMENTS = { down: Buffer.from('PianolaEscDn'), up: Buffer.from('PianolaEscUp') };

/** Announces each Escape that this process plays, so that no run takes it for the user's (see stop.ts). */
export class EscapeKey {
  /** The key codes that are Escape. Whoever reads the keymap keeps them current. */
  codes: number[] = [];

  constructor(private readonly x: XConnection) {}

  /** Call it before every key event that we send. */
  announce(code: number, down: boolean): void {
    if (!this.codes.includes(code)) return;
    parentChannel.emit?.({ kind: 'input', message: { code, down } });
    this.x.send(Op.NoOperation, 0, down ? ANNOUNCEMENTS.down : ANNOUNCEMENTS.up);
  }
}
