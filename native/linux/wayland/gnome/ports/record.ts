import type { ShellPorts } from './shell-ports';

export const recordPorts: ShellPorts = () => ({ parts: {}, permissions: {} });
