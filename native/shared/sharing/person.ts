import { homedir, userInfo } from 'node:os';
import path from 'node:path';
import { logIgnoredError } from '../../../core/base/debug';
import type { Person } from '../../../core/sharing/personal';

export function currentPerson(): Person {
  const home = path.resolve(homedir());
  const { USER, USERNAME } = process.env;
  try {
    return { home, user: USER || USERNAME || userInfo().username };
  } catch (error) {
    // A user in a container may have no name.
    logIgnoredError('files', error);
    return { home, user: path.basename(home) };
  }
}
