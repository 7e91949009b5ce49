// The fields that a step definition is made of. Each has a schema, and the metadata from which the editor's form, the
// step reference, find and replace, and the analysis of files and variables are derived.

import * as z from 'zod';
import { parseSentence } from '../../base/text/sentence';
import { conditionSchema, type Condition } from '../condition';
import * as schemas from '../fields';
import type { TextValue } from '../fields';
import { contextSchema, regionSchema, targetSchema, windowMatchSchema, type Target } from '../target';
import type { Step } from './registry';

/** The schema of a list of steps. Only the fields of blocks use it. */
export type StepListSchema = z.ZodType<Step[]>;

/** What each type of field holds, in the words of the step reference. */
export const FIELD_TYPES = {
  text: 'text',
  lines: 'text',
  template: 'text with variables',
  formula: 'a formula',
  value: 'text, a template or a formula',
  values: 'a list of texts, templates or formulas',
  namedValues: 'names, each with a text, a template or a formula',
  input: 'the name of a variable',
  output: 'the name of a variable',
  sentence: 'text with changing parts',
  file: 'a path',
  code: 'TypeScript',
  keys: 'keys',
  hotkeys: 'a list of hotkeys',
  colour: 'a colour such as #ff8800',
  number: 'a number',
  duration: 'milliseconds',
  amount: 'a number, a template or a formula',
  flag: 'true or false',
  choice: 'one of',
  choices: 'any of',
  itemPath: 'names joined by ">", or a list of names',
  pointerPath: 'a list of points',
  target: 'a target',
  window: 'a window',
  region: 'x, y, width and height',
  page: 'a page',
  condition: 'a condition',
  rounds: 'a number, "forever", a template or a formula',
  steps: 'a list of steps',
  cases: 'a list of cases',
  formFields: 'a list of fields',
} as const;
export type FieldType = keyof typeof FIELD_TYPES;

export interface FileUse {
  /** `refer` means that the step only passes the path to another program. */
  access: 'read' | 'write' | 'refer';
  /** The kind of file that the step requires. Without it, any file is accepted. */
  of?: 'table' | 'macro' | 'script' | 'picture' | 'folder';
  takesVariables?: boolean;
  /** The path may also name a folder, to put a file in. */
  mayBeFolder?: boolean;
  /** The field may hold an address such as `https://example.com/` in place of a path. */
  mayBeAddress?: boolean;
}

export interface FieldOptions<Value> {
  /** Replaces the usual schema of the field's type. */
  schema?: z.ZodType<Value>;
  /** Placeholder text that says what an empty field means, or gives an example. */
  hint?: string;
  /** The editor hides the field under "More options" until it has a value. */
  advanced?: boolean;
  /** The field takes half the width of the form. */
  halfWidth?: boolean;
  /** The editor shows the field only while this function returns true for the step. */
  when?: (step: Record<string, unknown>) => boolean;
  /** The value that the editor gives the field when `when` becomes true, or when the user chooses this alternative. */
  start?: Value;
  /**
   * Marks the field as one of several alternatives, of which a step must have exactly one. The editor offers them in a
   * list that is titled `question`, where this field appears as `label`.
   */
  alternative?: { question: string; label: string };
  /** The label of the entry that leaves a choice unset. It is needed if the default is not the first option. */
  unsetLabel?: string;
}

export interface Field<Value = unknown> extends Omit<FieldOptions<Value>, 'schema'> {
  type: FieldType;
  /** The field's name in the editor. */
  label: string;
  /** What the field means, in full sentences, for the step reference and the JSON Schema. */
  help: string;
  optional?: boolean;
  options?: readonly string[];
  file?: FileUse;
  /** Builds the schema when it is first needed, because building every step's schema would slow down start-up. */
  build(steps: StepListSchema): z.ZodType<Value>;
}

/** The values that a new step has until the user has picked its target, window or condition. */
export const PLACEHOLDER_TARGET = { element: 'button[name="OK"]' };
export const PLACEHOLDER_WINDOW = { title: '/Untitled/' };
export const PLACEHOLDER_CONDITION: Condition = { present: PLACEHOLDER_TARGET };

export const PATTERN_HINT = 'Exact text, or /a pattern/';

/** Returns the function that makes fields of one type. */
export function fieldType<Value>(type: FieldType, build: Field<Value>['build']) {
  return (label: string, help: string, { schema, ...options }: FieldOptions<Value> = {}): Field<Value> => ({
    type,
    label,
    help,
    build: schema ? () => schema : build,
    ...options,
  });
}

export const optional = <Value>(field: Field<Value>): Field<Value | undefined> => ({ ...field, optional: true });

/** One line of literal text. */
export const text = fieldType('text', () => z.string());
/** Literal text that may have several lines. */
export const lines = fieldType('lines', () => z.string());
/** Text in which `${name}` is a variable. */
export const template = fieldType('template', () => schemas.anyTemplate);
/** A formula in the language of spreadsheets. */
export const formula = fieldType('formula', () => schemas.formula);
/** Literal text, `{ template }` or `{ formula }`. */
export const value = fieldType<TextValue>('value', () => schemas.phrase);
export const values = fieldType<TextValue[]>('values', () => z.array(schemas.phrase).min(1));
export const namedValues = fieldType<Record<string, TextValue>>('namedValues', () =>
  z.record(z.string(), schemas.phrase),
);
/** The name of a variable that the step reads. */
export const input = fieldType('input', () => schemas.variable);
/** The name of a variable that the step sets. */
export const output = fieldType('output', () => schemas.variable);
/** Text in which `${name}` is a part that the step keeps in that variable. */
export const sentence = fieldType('sentence', () => schemas.satisfying(parseSentence));
export const code = fieldType('code', () => z.string());
export const keys = fieldType('keys', () => schemas.chord);
export const hotkeys = fieldType('hotkeys', () => z.array(schemas.awaitedHotkey).min(1));
export const colour = fieldType('colour', () => schemas.color);
export const number = fieldType('number', () => z.number());
export const duration = fieldType('duration', () => schemas.milliseconds);
/** A number, `{ template }` or `{ formula }`. */
export const amount = fieldType('amount', () => schemas.amount(z.number()));
export const flag = fieldType('flag', () => z.boolean());
export const itemPath = fieldType('itemPath', () => z.union([z.string().min(1), z.array(schemas.pattern).min(1)]));
export const pointerPath = fieldType('pointerPath', () => schemas.path);
export const target = fieldType<Target>('target', () => targetSchema);
export const elementTarget = fieldType<Target>('target', () =>
  targetSchema.refine(({ element }) => element !== undefined, { error: 'needs an "element"' }),
);
export const window = fieldType('window', () => windowMatchSchema);
export const region = fieldType('region', () => regionSchema);
export const page = fieldType('page', () => contextSchema);
export const condition = fieldType<Condition>('condition', () => conditionSchema);

export function wholeNumber(label: string, help: string, range: [number, number?], more?: FieldOptions<number>) {
  const [min, max] = range;
  const build = () => (max === undefined ? z.int().min(min) : z.int().min(min).max(max));
  return fieldType('number', build)(label, help, more);
}

/** A field whose value is one of `options`. If the field is optional, the first option is its default. */
export function choice<const Option extends string>(
  label: string,
  help: string,
  options: readonly Option[],
  more?: FieldOptions<NoInfer<Option>>,
): Field<Option> {
  return { ...fieldType<Option>('choice', () => z.enum(options))(label, help, more), options };
}

export function choices<const Option extends string>(
  label: string,
  help: string,
  options: readonly Option[],
  more?: FieldOptions<NoInfer<Option>[]>,
): Field<Option[]> {
  return { ...fieldType<Option[]>('choices', () => z.array(z.enum(options)))(label, help, more), options };
}

/** A path that may take variables. A relative path is resolved against the macro's folder. */
export function file(label: string, help: string, use: FileUse, more?: FieldOptions<TextValue>): Field<TextValue> {
  return { ...value(label, help, more), type: 'file', file: { ...use, takesVariables: true } };
}

/** A path that takes no variables. A relative path is resolved against the macro's folder. */
export function fixedFile(label: string, help: string, use: FileUse, more?: FieldOptions<string>): Field<string> {
  const build = () => (use.of === 'picture' ? schemas.picture : z.string().min(1));
  return { ...fieldType<string>('file', build)(label, help, more), file: use };
}

/**
 * Returns the alternative fields `text`, `template` and `formula`. `what` is the start of their help text. With
 * `typed`, the first two reject characters that cannot be typed.
 */
export function content(what: string, { typed = false } = {}) {
  const question = 'Kind of value';
  return {
    text: optional(
      lines('Text', `${what}, exactly as it is written.`, {
        schema: typed ? schemas.text : undefined,
        alternative: { question, label: 'Plain text' },
      }),
    ),
    template: optional(
      template('Text', `${what}, with each \`\${name}\` replaced by the value of that variable.`, {
        schema: typed ? schemas.template : undefined,
        hint: 'Dear ${name}',
        alternative: { question, label: 'Text with variables' },
      }),
    ),
    formula: optional(
      formula('Formula', `${what}, as the result of a formula.`, {
        hint: 'ROUND([Net amount] * 1.19, 2)',
        alternative: { question, label: 'A formula' },
      }),
    ),
  };
}
