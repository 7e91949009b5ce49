import type { Standalone } from '../helper-writer';
import { keysymOf } from '../keys';
import { Runtime } from '../runtime';
import source from '../runtimes/bash.sh?raw';
import { escaped, indent, seconds, UNSEEN, type Code, type Frame, type Lines } from '../syntax';
import { checkText, pcre } from './pcre';

/** Escapes a character as octal UTF-8 bytes, which mean the same in every locale. */
const bytes = (character: string): string =>
  [...new TextEncoder().encode(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');

function text(value: string): Code {
  checkText(value, false);
  return value.search(UNSEEN) < 0 && !value.includes("'") ? `'${value}'` : `$'${escaped(value, /['\\]/g, bytes)}'`;
}

/** In one pair of double quotes where that is plain to read, and otherwise piece by piece. */
function join(parts: (string | { code: Code })[]): Code {
  const isPlain = (part: (typeof parts)[number]): boolean =>
    typeof part === 'string' ? part.search(UNSEEN) < 0 && !/["$`\\]/.test(part) : /^"\$\w+"$/.test(part.code);
  if (!parts.every(isPlain)) return parts.map((part) => (typeof part === 'string' ? text(part) : part.code)).join('');
  return `"${parts.map((part) => (typeof part === 'string' ? part : `\${${part.code.slice(2, -1)}}`)).join('')}"`;
}

/** Indents a block, and adds `:` if it has no command, since Bash rejects an empty block. */
const nonEmptyBlock = (body: Lines): Lines =>
  indent(body.some((line) => line && !line.startsWith('#')) ? body : [...body, ':']);
const loop = (head: Code, body: Lines): Lines => [`${head}; do`, ...nonEmptyBlock(body), 'done'];
const grouped = (parts: Code[], joint: string): Code =>
  parts.map((part) => (/&&|\|\||^!/.test(part) ? `{ ${part}; }` : part)).join(joint);
const call = (helper: string, args: Code[]): Code => [helper, ...args].join(' ');
const breakCommand = (levels: number): Code => (levels > 1 ? `break ${levels}` : 'break');

/** Bash has no exceptions, so a `try` block is a loop that runs once, and a failed statement breaks out of it. */
function statement(code: Code, frames: Frame[]): Code {
  const catcher = frames.findLastIndex(({ kind }) => kind === 'try' || kind === 'function');
  if (catcher < 0) return code;
  return `${code} || ${frames[catcher]!.kind === 'function' ? 'return' : breakCommand(frames.length - catcher)}`;
}

export const bash: Standalone = {
  runtime: new Runtime(source, { sharedScope: true }),
  sideButtons: true,
  windowFields: ['title', 'class', 'popup'],
  typingWarning: (known) =>
    known !== undefined && /^[ -~\n\t]*$/.test(known)
      ? undefined
      : 'xdotool is sure only of ASCII, so any other text is pasted with Ctrl+V',
  syntax: {
    naming: 'snake',
    commentMark: '#',
    nothing: "''",
    text,
    call,
    statement,
    key: keysymOf,
    join,
    list: (items) => items.join(' '),
    pattern: (regex, flags) => text(pcre(regex, flags)),
    variable: (id) => `"$${id}"`,
    asText: (number) => number,
    asNumber: (value) => `10#\${${value.slice(2, -1)}//[!0-9]/}`,
    equals: (a, b) => `[[ ${a} == ${b} ]]`,
    all: (parts) => grouped(parts, ' && '),
    any: (parts) => grouped(parts, ' || '),
    not: (part) => `! ${grouped([part], '')}`,
    later: (condition, id) => ({ before: [`${id}() { ${condition}; }`], code: id }),
    declare: (id, value) => `${id}=${value}`,
    constant: (id, helper, args) => ({ line: call(helper, [id, ...args]), code: id }),
    assign: (id, value) => `${id}=${value}`,
    take: (id, code, frames) => [statement(code, frames), `${id}=$result`],
    sleep: (ms) => `sleep ${seconds(ms)}`,
    branch: (cases, otherwise) => [
      ...cases.flatMap(([condition, body], i) => [`${i ? 'elif' : 'if'} ${condition}; then`, ...nonEmptyBlock(body)]),
      ...(otherwise?.length ? ['else', ...nonEmptyBlock(otherwise)] : []),
      'fi',
    ],
    count: ({ name }, times, body) => loop(`for ((${name} = 1; ${name} <= ${times}; ${name}++))`, body),
    loop: (_frame, condition, body) => loop(`while ${condition ?? 'true'}`, body),
    rows: ({ name }, file, cells, body, frames) => [
      statement(`read_rows ${file}`, frames),
      `${name}_cells=("\${cells[@]}") ${name}_width=$width`,
      ...loop(`for ((${name} = ${name}_width; ${name} < \${#${name}_cells[@]}; ${name} += ${name}_width))`, [
        ...cells.map(({ id, place }) => `${id}=\${${name}_cells[${name} + ${place}]}`),
        ...body,
      ]),
    ],
    attempt: ({ name }, body, handle) => [
      `${name}=1`,
      ...loop('while true', [...body, `${name}=0 && break`]),
      `if ((${name})); then`,
      ...nonEmptyBlock(handle(() => '"$error"')),
      'fi',
    ],
    leave: (frames, target) => breakCommand(frames.length - frames.indexOf(target)),
    end: 'exit 0',
    procedure: (id, body) => ({ lines: [`${id}() {`, ...nonEmptyBlock(body), '}'], call: id }),
  },
  assemble: ({ title, opening, body, helpers }) =>
    `${[['#!/usr/bin/env bash', ...title, opening.join('\n\n')].join('\n'), ['main() {', ...indent(["trap 'exit 1' ERR", ...body, 'exit 0']), '}'].join('\n'), ...helpers, 'main'].join('\n\n')}\n`,
};
