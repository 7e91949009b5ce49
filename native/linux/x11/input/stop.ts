import { ignoreError } from '../../../../core/base/debug';
import type { StopPort } from '../../../../core/ports/stop';
import { Keymap } from '../keymap/keymap';
import type { XConnection } from '../protocol/connection';
import { openRecordStream, type RecordStream } from '../protocol/record';
import { EventCode, Op, eventCode } from '../protocol/wire';
import type { Xkb } from '../protocol/xkb';
import { ANNOUNCEMENTS, type EscapeKey } from './escape-key';

/**
 * Distinguishes the user's Escape from one that any Pianola process plays. The server reports both alike, but in order
 * with the requests that announce the played ones, so the played ones can be counted.
 */
class EscapeWatch {
  onEscape = (): void => undefined;
  private stream?: RecordStream;
  private expectedPresses = 0;
  private expectedReleases = 0;
  private heldByUs = false;

  constructor(private readonly key: EscapeKey) {}

  async start(x: XConnection, xkb: Xkb): Promise<this> {
    this.key.codes = (await Keymap.read(xkb)).codesOf('Escape');
    this.stream = await openRecordStream(x, {
      device: [EventCode.KeyPress, EventCode.KeyRelease],
      requests: [Op.NoOperation],
      onEvent: (event) => this.handleEvent(event),
      onRequest: (request) => this.count(request.subarray(4)),
    });
    return this;
  }

  async close(): Promise<void> {
    await this.stream?.stop();
  }

  private count(announcement: Buffer): void {
    if (announcement.equals(ANNOUNCEMENTS.down)) this.expectedPresses++;
    else if (announcement.equals(ANNOUNCEMENTS.up)) this.expectedReleases++;
  }

  private handleEvent(event: Buffer): void {
    if (!this.key.codes.includes(event[1]!)) return;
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

/** The user stops a run with Escape, which is read from a RECORD stream. */
export function createStop(x: XConnection, xkb: Xkb, key: EscapeKey): StopPort {
  const start = (): Promise<EscapeWatch> => new EscapeWatch(key).start(x, xkb);
  let prepared: Promise<EscapeWatch> | undefined;
  return {
    name: 'Escape',
    async warmUp() {
      prepared ??= start();
      await prepared;
    },
    async watch(onStop) {
      const taken = prepared;
      prepared = undefined;
      const watch = (await taken?.catch(ignoreError('desktop'))) ?? (await start());
      watch.onEscape = onStop;
      return watch;
    },
  };
}
