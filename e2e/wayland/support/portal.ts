import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tokenFileName } from '../../../native/linux/wayland/portal/restore-token';
import type { Session } from './session';

/** Where Pianola keeps the portal's restore token. Its processes are in the control group of the tests. */
export const tokenPath = ({ home }: Session): string =>
  join(home, tokenFileName(readFileSync('/proc/self/cgroup', 'utf8')));
