import type { ShellPorts } from './shell-ports';

export const inputPorts: ShellPorts = () => ({ parts: {}, permissions: {} });
