// The child process of `findSecretSync`. It takes a secret's name as its argument, and answers in a pipe.

import { encodeError } from '../../shared/process/rpc-errors';
import { gatherSecrets } from './find';
import type { FinderReply } from './find-sync';

async function find(name: string): Promise<FinderReply> {
  const values = new Map<string, string>();
  const keyringProblem = await gatherSecrets({ declared: [], required: [name] }, values);
  return { value: values.get(name), keyringProblem };
}

void find(process.argv[2]!)
  .catch((error: unknown): FinderReply => ({ error: encodeError(error) }))
  .then((reply) => process.stdout.write(JSON.stringify(reply)));
