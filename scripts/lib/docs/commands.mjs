// Describes each command of `pianola` from the same Commander definitions that `--help` prints.
import { load } from '../bundle.mjs';
import { table } from './blocks.mjs';

/** Several commands share the options in this help group, so the page lists them once. */
const TABLE_GROUP = 'Tables:';

/** Returns the blocks of the command-line page: the overview, one for each command, and the table options. */
export async function commandBlocks() {
  const { exports } = await load('cli/program.ts');
  const { commands } = exports.createProgram(() => undefined);
  const overview = commands.map((command) => [`[\`${command.name()}\`](#${command.name()})`, sentence(command)]);
  const tableOptions = commands.find((command) => command.name() === 'play').options.filter(isTableOption);
  const blocks = {
    commands: table(['Command', 'What it does'], overview),
    'table options': table(['Option', 'Meaning'], tableOptions.map(optionRow)),
    ...Object.fromEntries(commands.map((command) => [command.name(), describeCommand(command)])),
  };
  return { 'docs/reference/command-line.md': blocks };
}

const isTableOption = (option) => option.helpGroupHeading === TABLE_GROUP;

const capitalised = (text) => text[0].toUpperCase() + text.slice(1);

const sentence = (command) => `${capitalised(command.description())}.`;

function describeCommand(command) {
  const rows = [
    ...command.registeredArguments.map((argument) => [`\`${argumentName(argument)}\``, argument.description]),
    ...command.options.filter((option) => !isTableOption(option)).map(optionRow),
  ];
  const parts = [`    pianola ${command.name()} ${command.usage()}`, sentence(command)];
  if (rows.length > 0) parts.push(table(['Argument or option', 'Meaning'], rows));
  if (command.options.some(isTableOption)) parts.push('This command also takes the [table options](#table-options).');
  return parts.join('\n\n');
}

function argumentName(argument) {
  const name = argument.name() + (argument.variadic ? '...' : '');
  return argument.required ? `<${name}>` : `[${name}]`;
}

function optionRow(option) {
  let meaning = option.description;
  if (option.argChoices) meaning += `: ${option.argChoices.map((choice) => `\`${choice}\``).join(', ')}`;
  if (option.defaultValue !== undefined) meaning += ` (default: ${option.defaultValue})`;
  if (option.mandatory) meaning += ' (required)';
  return [`\`${option.flags}\``, meaning];
}
