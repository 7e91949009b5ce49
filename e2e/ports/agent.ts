import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import type { Agent } from '../../core/test-support/port-contract/rig';
import { bundle } from '../../scripts/lib/bundle.mjs';
import type { Running } from '../support/process';

/** One folder below dist/, like every bundle, so that it finds the product's helpers. */
const OUTPUT = 'dist/tests/port-agent.js';

let built: Promise<unknown> | undefined;

/** A socket carries the calls, since Node for Windows cannot read a Unix pipe. */
export async function startAgent(startNode: (...args: string[]) => Running, subjectTitle = 'Subject'): Promise<Agent> {
  await (built ??= bundle('e2e/ports/agent-main.ts', OUTPUT));
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const agent = startNode(resolve(OUTPUT), String((server.address() as AddressInfo).port), subjectTitle);
  const ended = agent.done.then(({ stderr }) => Promise.reject(new Error(`The agent ended\n${stderr}`)));
  const [socket] = (await Promise.race([once(server, 'connection'), ended]).finally(() => server.close())) as [Socket];

  const replies: ((reply: { result?: any; error?: object }) => void)[] = [];
  createInterface({ input: socket.setNoDelay() })
    .on('error', () => undefined)
    .on('line', (line) => replies[JSON.parse(line).id]!(JSON.parse(line)));
  return async (work, argument) => {
    const reply = new Promise<Parameters<(typeof replies)[0]>[0]>((resolve) => replies.push(resolve));
    socket.write(`${JSON.stringify({ id: replies.length - 1, source: String(work), argument })}\n`);
    const { result, error } = await Promise.race([reply, ended]);
    if (error) throw Object.assign(new Error(), error);
    return result;
  };
}
