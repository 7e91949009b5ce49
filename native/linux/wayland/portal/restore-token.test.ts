import { expect, test } from 'vitest';
import { tokenFileName } from './restore-token';

const SLICE = '0::/user.slice/user-1000.slice/user@1000.service/app.slice';

test.for([
  [`${SLICE}/app-org.kde.konsole-4711.scope/tab(4720).scope\n`, 'portal-token-org.kde.konsole'],
  [`${SLICE}/app-pianola@0f3a9c.service\n`, 'portal-token-pianola'],
  [`${SLICE}/app-gnome-my\\x2dterm-88.scope\n`, 'portal-token-gnome-my_x2dterm'],
  ['0::/user.slice/user-1000.slice/session-3.scope\n', 'portal-token'],
])('the token of %j is in a file that does not depend on the launch', ([cgroup, name]) => {
  expect(tokenFileName(cgroup!)).toBe(name);
});
