// Writes the manual's page on steps from the registry. The build saves it as docs/reference/steps.md.

import { CAPABILITIES } from '../model/capabilities';
import { newMacro } from './schema';
import { serialiseMacro } from './serialise';
import { COMMON_FIELDS, FAMILIES, type Family, type Fields } from './steps/define';
import { FIELD_TYPES, type Field, type FieldType } from './steps/field';
import { capabilitiesNeededBy } from './steps/inspect';
import { STEPS, STEP_KINDS, exampleOf, type Step, type StepKind } from './steps/registry';

const INTRODUCTION = `# Steps

<!-- The build writes this page from the definitions in core/macro/steps/. Change those, and run "npm run build". -->

A macro is a list of steps. This page describes every kind of step. To add one in the editor, press Ctrl+I and choose it
by its title. In a [macro file](macro-file.md), the field \`do\` names the kind, as each example shows.

- **Fields** have a label in the editor and a name in the file. The tables give both. Times are in milliseconds, so 1000
  is one second. A **path** says where a file is. A relative path, such as \`notes.txt\`, starts at the macro's folder.
- **A target** is what a step acts on: a window, a picture, some text, a position or an **element**. An element is a
  button, field or other part of a window. The window or element that has the **focus** receives what you type.
- **A template** is text in which \`\${name}\` stands for the value of a [variable](../guides/logic.md#variables). Where a
  field takes text or a template, write the template as \`{ "template": "Dear \${name}" }\`.
- **A formula** computes a value as in a spreadsheet, and may stand wherever a template may:
  \`{ "formula": "ROUND(net * 1.19, 2)" }\`. See [Formulas](formulas.md).
- **Permission** says whether the app asks you before it plays a macro from outside your library. See
  [Security](../about/security.md).
- **Needs** lists what your desktop must let Pianola do. If something is not allowed, the macro does not start. Run
  \`pianola doctor\` in a terminal to see what your desktop allows.`;

const TYPE_LINKS: Partial<Record<FieldType, string>> = {
  target: 'macro-file.md#targets',
  window: 'macro-file.md#targets',
  keys: 'macro-file.md#keys',
  hotkeys: 'macro-file.md#keys',
  formula: 'formulas.md',
  formFields: '../guides/forms.md#in-a-macro-file',
  condition: '../guides/logic.md#conditions',
};

const code = (text: string): string => `\`${text}\``;

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function listed(items: string[], conjunction: string): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

function describeValue({ type, options, file }: Field): string {
  if (options?.length === 1) return code(options[0]!);
  if (options) return `${FIELD_TYPES[type]} ${options.map(code).join(', ')}`;
  if (file)
    return `a path${file.mayBeAddress ? ' or an address' : ''}${file.takesVariables ? ', or a template or a formula' : ''}`;
  return TYPE_LINKS[type] ? `[${FIELD_TYPES[type]}](${TYPE_LINKS[type]})` : FIELD_TYPES[type];
}

function describeFields(fields: Fields): string[] {
  const all = Object.entries(fields);
  if (all.length === 0) return [];
  const rows = all.map(([name, field]) => [
    field.label,
    code(name),
    describeValue(field),
    field.optional ? field.help : `Required. ${field.help}`,
  ]);
  const alternatives = all.filter(([, field]) => field.alternative).map(([name]) => code(name));
  const rule = alternatives.length > 0 ? [`Give exactly one of ${listed(alternatives, 'and')}.`] : [];
  return [table(['In the editor', 'In the file', 'Value', 'Meaning'], rows), ...rule];
}

/** Returns the step's example as it would appear in a macro file. */
function exampleBlock(kind: StepKind): string {
  const example = exampleOf(kind);
  const step: Step = kind === 'break' ? { do: 'repeat', times: 'forever', steps: [example] } : example;
  const lines = serialiseMacro(newMacro([step])).split('\n');
  const own = lines.filter((line) => line.startsWith('    ')).map((line) => line.slice(4));
  return ['```json', ...own, '```'].join('\n');
}

const hasCondition = (kind: StepKind): boolean =>
  Object.values(STEPS[kind].fields).some(({ type }) => type === 'condition' || type === 'cases');

function describePermissions(kind: StepKind): string {
  const { permissions } = STEPS[kind];
  if (permissions !== 'none') return `The app asks first, because this step ${permissions.summary}.`;
  return hasCondition(kind) ? 'None, unless a condition runs code.' : 'None.';
}

function describeNeeds(kind: StepKind): string {
  const needs = capabilitiesNeededBy(exampleOf(kind)).map((capability) => CAPABILITIES[capability]);
  const abilities = `Pianola must be able to ${needs.join('; ')}.`;
  if (typeof STEPS[kind].needs === 'function' || hasCondition(kind))
    return `This depends on the step's fields. In the example, ${needs.length > 0 ? abilities : 'nothing is needed.'}`;
  return needs.length > 0 ? abilities : 'None.';
}

function describeKind(kind: StepKind): string[] {
  const { title, description, fields, since } = STEPS[kind];
  const facts = [
    `- **Permission:** ${describePermissions(kind)}`,
    `- **Needs:** ${describeNeeds(kind)}`,
    ...(since > 1 ? [`- **Format:** A macro with this step is saved as version ${since} or later.`] : []),
  ];
  return [`### ${title}`, description, exampleBlock(kind), ...describeFields(fields), facts.join('\n')];
}

const anchorOf = (title: string): string => title.toLowerCase().replaceAll(' ', '-');

export function stepReference(): string {
  const families = (Object.keys(FAMILIES) as Family[]).map((family) => ({
    heading: FAMILIES[family],
    kinds: STEP_KINDS.filter((kind) => STEPS[kind].family === family),
  }));
  const index = families.map(({ heading, kinds }) => {
    const links = kinds.map((kind) => `[${STEPS[kind].title}](#${anchorOf(STEPS[kind].title)}) (${code(kind)})`);
    return [heading, links.join(', ')];
  });
  const parts = [
    INTRODUCTION,
    table(['Group', 'Steps'], index),
    '## Fields of every step',
    ...describeFields(COMMON_FIELDS),
    ...families.flatMap(({ heading, kinds }) => [`## ${heading}`, ...kinds.flatMap(describeKind)]),
  ];
  return `${parts.join('\n\n')}\n`;
}
