import { createInterface } from 'node:readline';
import { SYSTEM_PYTHON } from '../../support/paths';
import { waylandFixture, type Devices } from './compositor';
import type { Session } from './session';

/** Starts a fixture that answers each line of JSON with one, and returns the function that asks it. */
export function startHelper(session: Session, name: string, ...args: string[]): (request: unknown) => Promise<any> {
  const helper = session.start(SYSTEM_PYTHON, [waylandFixture(name), ...args]);
  const replies = createInterface({ input: helper.child.stdout! })[Symbol.asyncIterator]();
  // A helper that has ended is reported below, with its own words.
  helper.child.stdin!.on('error', () => undefined);
  return async (request) => {
    helper.child.stdin!.write(`${JSON.stringify(request)}\n`);
    const { done, value } = await replies.next();
    if (done) throw new Error(`${name} ended\n${(await helper.done).stderr}`);
    const { result, error } = JSON.parse(value);
    if (error) throw new Error(`${name}: ${error}`);
    return result;
  };
}

export function openVirtualDevices(session: Session, ...args: string[]): Devices {
  const ask = startHelper(session, 'virtual-devices.py', ...args);
  return {
    key: (code, down) => ask(['key', code, down]),
    button: (code, down) => ask(['button', code, down]),
    move: ({ x, y }) => ask(['move', x, y]),
    wheel: (axis, step) => ask(['wheel', axis === 'vertical' ? 0 : 1, step]),
  };
}
