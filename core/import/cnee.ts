import type { EventTimeline } from './event-timeline';
import { keyOfCode } from './key-codes';
import { linesOf } from './lines';
import { SkippedLineError } from './unread';

/** A row's first field is 0 for a core event, 6 for a master device's, and this for a physical device's. */
const SLAVE = 7;
/** Matches the requests, replies and errors that cnee records to synchronise a replay. */
const SYNCHRONISATION = /^[123] *,[-\d, ]*$/;
/** Rows for the same event are timestamped separately, and may be this far apart. */
const COPY_MS = 20;
const KEY_PRESS = 2;
const KEY_RELEASE = 3;
const BUTTON_PRESS = 4;
const BUTTON_RELEASE = 5;
const MOTION = 6;
const CLOCK_RANGE = 2 ** 32;

const EVENT = /^([067]) *, *(\d+) *, *(-?\d+) *, *(-?\d+) *, *(\d+) *, *(\d+) *, *\d+ *, *(\d+) *(,|$)/;
const WINDOW_EVENT = /^0 *, *([7-9]|[1-9]\d+) *(,|$)/;
const SETTING = new RegExp(
  '^([a-z-]{1,40}-(range|threshold|to-record|clients|key|resolution|file)|feedback-\\w+|first-last|all-events|display|' +
    'store-mouse-position|speed-percent|resolution-adjustment|synchronised-replay|no-reparent-recording|replay-offset|' +
    'human-printout|force-\\w+|project\\w+|new-window)(\\s|:|$)',
  'i',
);
const LAST_MOVE_NOTE =
  'cnee does not write where the last move ended, so the clicks after it may be off by the length of that move.';

interface Row {
  source: number;
  type: number;
  x: number;
  y: number;
  button: number;
  code: number;
  time: number;
}

function rowOf(content: string): Row | undefined {
  const fields = EVENT.exec(content)?.slice(1, 8).map(Number);
  if (!fields) return undefined;
  const [source = 0, type = 0, x = 0, y = 0, button = 0, code = 0, time = 0] = fields;
  return type >= KEY_PRESS && type <= MOTION ? { source, type, x, y, button, code, time } : undefined;
}

/** One event is written once for each device that it passes through. */
function isCopy(row: Row, of: Row): boolean {
  const same = row.type === of.type && row.button === of.button && row.code === of.code;
  return same && row.source !== of.source && Math.abs(row.time - of.time) <= COPY_MS;
}

/** A device's motion row holds the position that the pointer is leaving, so the next such row gives its end. */
function* motionEnds(text: string): Generator<Row, undefined> {
  let first = true;
  for (const [content] of linesOf(text)) {
    const row = rowOf(content);
    if (row?.source !== SLAVE || row.type !== MOTION) continue;
    if (!first) yield row;
    first = false;
  }
}

/** Reads a session of cnee, the command line of GNU Xnee. */
export function readCnee(text: string, timeline: EventTimeline): void {
  const ends = motionEnds(text);
  let clock: number | undefined;
  let last: Row | undefined;
  let placeIsLost = false;

  function addRow(row: Row): void {
    const end = row.type === MOTION && row.source === SLAVE ? ends.next().value : row;
    if (last && isCopy(row, last)) return;
    last = row;
    // The server's clock wraps round, and two devices' events may be a moment out of order.
    const elapsed = (row.time - (clock ?? row.time) + CLOCK_RANGE) % CLOCK_RANGE;
    if (elapsed >= 0 && elapsed < CLOCK_RANGE / 2) {
      timeline.pass(elapsed);
      clock = row.time;
    }
    if (row.type === MOTION) {
      placeIsLost = !end;
      timeline.move((end ?? row).x, (end ?? row).y);
    } else if (row.type === BUTTON_PRESS || row.type === BUTTON_RELEASE) {
      if (placeIsLost) timeline.notes.add(LAST_MOVE_NOTE);
      timeline.button(row.button, row.type === BUTTON_PRESS);
    } else timeline.key(keyOfCode(row.code, timeline), row.type !== KEY_RELEASE);
  }

  for (const [content, line] of linesOf(text)) {
    if (content.startsWith('#')) continue;
    timeline.attempt(line, content, () => {
      const row = rowOf(content);
      if (row) return addRow(row);
      if (/^event=/i.test(content))
        throw new SkippedLineError('--human-printout leaves out keys and times; record without it');
      const inert = [SYNCHRONISATION, WINDOW_EVENT, SETTING].some((form) => form.test(content));
      if (!inert) throw new SkippedLineError('this is neither an event nor a setting of cnee');
    });
  }
}
