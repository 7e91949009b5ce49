import type { ReactNode } from 'react';
import { printable } from '../../../core/base/text/format';

/** Escapes invisible and direction-changing characters, so that they cannot disguise the command. */
function escapeInvisible(command: string): string {
  return command
    .split('\n')
    .map(printable)
    .join('\n')
    .replace(/\p{Cf}/gu, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`);
}

/** What a macro from elsewhere runs and uses. */
export function Commands({ commands }: { commands: string[] }): ReactNode {
  return (
    <ul className="commands code" aria-label="Commands" tabIndex={0}>
      {commands.map((command, index) => (
        <li key={index} className="prose">
          {escapeInvisible(command)}
        </li>
      ))}
    </ul>
  );
}
