import { parentChannel } from '../../../shared/process/scripts/parent-channel';
import type { XConnection } from '../protocol/connection';
import { openRecordStream, type RecordStream } from '../protocol/record';
import { EventCode, Op, eventCode } from '../protocol/wire';

/** The bodies of the NoOperation requests by which every Pianola process announces an Escape that it plays. */
const ANNOUNCEMENTS = { down: Buffer.from('PianolaEscDn'), up: Buffer.from('PianolaEscUp') };

/**
 * Distinguishes the user's Escape from one that any Pianola process plays. The server reports both alike, but in order
 * with the requests that announce the played ones, so the played ones can be counted.
 */
export class EscapeWatch {
  /** The key codes that are Escape. */
  codes: number[] = [];
  onEscape = (): void => undefined;
  private stream?: RecordStream;
  private expectedPresses = 0;
  private expectedReleases = 0;
  private heldByUs = false;

  constructor(private readonly x: XConnection) {}

  async start(): Promise<void> {
    if (parentChannel.emit) return;
    const device = [EventCode.KeyPress, EventCode.KeyRelease] as const;
    this.stream = await openRecordStream(this.x, {
      device,
      requests: [Op.NoOperation],
      onEvent: (event) => this.handleEvent(event),
      onRequest: (request) => this.count(request.subarray(4)),
    });
  }

  /** Call it for every key event that we send. */
  expect(code: number, down: boolean): void {
    if (!this.codes.includes(code)) return;
    parentChannel.emit?.({ kind: 'input', message: { code, down } });
    this.x.send(Op.NoOperation, 0, down ? ANNOUNCEMENTS.down : ANNOUNCEMENTS.up);
  }

  async stop(): Promise<void> {
    await this.stream?.stop();
  }

  private count(announcement: Buffer): void {
    if (announcement.equals(ANNOUNCEMENTS.down)) this.expectedPresses++;
    else if (announcement.equals(ANNOUNCEMENTS.up)) this.expectedReleases++;
  }

  private handleEvent(event: Buffer): void {
    if (!this.codes.includes(event[1]!)) return;
    if (eventCode(event) === EventCode.KeyPress) {
      if (this.expectedPresses === 0) return this.onEscape();
      this.expectedPresses--;
      this.heldByUs = true;
      return;
    }
    // While we hold Escape the server drops the user's press, and only the release shows.
    if (this.expectedReleases > 0) this.expectedReleases--;
    else if (this.heldByUs) this.onEscape();
    this.heldByUs = false;
  }
}
