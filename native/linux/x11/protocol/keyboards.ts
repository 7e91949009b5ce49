import type { XConnection } from './connection';
import { wire } from './wire';
import { XInputRequest } from './xinput';

const ALL_DEVICES = 0;
const Use = { MasterKeyboard: 2, SlaveKeyboard: 4, FloatingSlave: 5 } as const;
const XTEST_KEYBOARD = 'Virtual core XTEST keyboard';

/** The keyboards as XInput 2 has them. Programs get their keys from the master, and each real keyboard is its slave. */
export interface Keyboards {
  master: number;
  /** Includes the XTEST keyboard, through which programs inject keys. */
  slaves: number[];
  /** The slaves that have no master at the moment. A grab detaches a slave for as long as it lasts. */
  detached: number[];
  /** Whether a grab has detached the XTEST keyboard from the master. */
  xtestDetached: boolean;
}

export async function readKeyboards(x: XConnection): Promise<Keyboards> {
  const { opcode } = await x.extension('XInputExtension');
  const { body } = await x.ask(opcode, XInputRequest.QueryDevice, wire('w__', ALL_DEVICES));
  let at = 24;
  const devices = Array.from({ length: body.readUInt16LE(0) }, () => {
    const field = (index: number): number => body.readUInt16LE(at + 2 * index);
    const classCount = field(3);
    const nameLength = field(4);
    const name = body.toString('latin1', at + 12, at + 12 + nameLength);
    const device = { id: field(0), use: field(1), attachment: field(2), name };
    at += 12 + 4 * Math.ceil(nameLength / 4);
    for (let i = 0; i < classCount; i++) at += 4 * field(1);
    return device;
  });
  const master = devices.find(({ use }) => use === Use.MasterKeyboard)!.id;
  const detached = devices.filter(({ use }) => use === Use.FloatingSlave);
  return {
    master,
    slaves: devices.flatMap(({ id, use, attachment }) =>
      use === Use.SlaveKeyboard && attachment === master ? id : [],
    ),
    detached: detached.map(({ id }) => id),
    xtestDetached: detached.some(({ name }) => name === XTEST_KEYBOARD),
  };
}
