// Opens the ports of whichever system it runs on, and runs on them the functions that a test sends.
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { toolsFor } from '../../core/test-support/port-contract/tools';
import { openDesktop } from '../../native/platform/desktop';

void openDesktop().then((desktop) => {
  const tools = toolsFor(desktop, { pid: process.pid, subjectTitle: process.argv[3]!, openDesktop });
  const socket = connect(Number(process.argv[2]), '127.0.0.1').setNoDelay();
  socket.on('error', () => undefined).on('close', () => process.exit());
  createInterface({ input: socket }).on('line', (line) => {
    const { id, source, argument } = JSON.parse(line);
    const reply = (fields: object): boolean => socket.write(`${JSON.stringify({ id, ...fields })}\n`);
    Promise.resolve()
      .then(() => new Function(`return ${source}`)()(tools, argument))
      .then(
        (result) => reply({ result }),
        ({ name, message }: Error) => reply({ error: { name, message } }),
      );
  });
});
