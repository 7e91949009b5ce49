// Writes the file steps that take a pattern as calls of the script API.

import type { TextValue } from '../../macro/fields';
import type { StepOf } from '../../macro/steps/registry';
import { partsOf } from '../../macro/value-parts';
import { indent, type Code, type Frame, type Lines } from '../syntax';
import { Raw } from './literal';
import type { ScriptEmitter } from './typescript-actions';

type Emitter = Pick<ScriptEmitter, 'call' | 'phrase' | 'assign' | 'beside' | 'fresh'>;

function patternOf(pattern: TextValue | undefined, emitter: Emitter): Raw | undefined {
  if (pattern === undefined) return undefined;
  const parts = partsOf(pattern).map((part) =>
    typeof part === 'string' ? emitter.phrase(part).code : emitter.call('files.literal', emitter.phrase(part)),
  );
  return new Raw(parts.join(' + '));
}

function keeping(
  { variable, nameVariable }: StepOf<'forEachFile' | 'waitForFile'>,
  path: Code,
  emitter: Emitter,
): Lines {
  return [
    ...(variable ? [emitter.assign(variable, path)] : []),
    ...(nameVariable ? [emitter.assign(nameVariable, emitter.call('files.nameOf', new Raw(path)))] : []),
  ];
}

export function writeWaitForFile(step: StepOf<'waitForFile'>, emitter: Emitter): Lines {
  const { file, folder, existing, unchangedFor, timeout } = step;
  const path = emitter.beside(emitter.phrase(file ?? folder!));
  const what = file === undefined ? { folder: path, pattern: patternOf(step.pattern, emitter), existing } : path;
  const call = `await ${emitter.call('files.waitFor', what, { unchangedFor, timeout })}`;
  if (!step.variable && !step.nameVariable) return [`${call};`];
  const found = emitter.fresh('arrived');
  return [`const ${found} = ${call};`, ...keeping(step, found, emitter)];
}

export function writeFileLoop(step: StepOf<'forEachFile'>, loop: Frame, body: Lines, emitter: Emitter): Lines {
  const pattern = patternOf(step.pattern, emitter);
  const list = emitter.call('files.list', emitter.beside(emitter.phrase(step.folder)), ...(pattern ? [pattern] : []));
  return [
    `${loop.labelled ? `${loop.name}Loop: ` : ''}for (const ${loop.name} of await ${list}) {`,
    ...indent([...keeping(step, loop.name, emitter), ...body]),
    '}',
  ];
}
