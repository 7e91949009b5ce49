import { load } from '../bundle.mjs';
import { table } from './blocks.mjs';

const code = (text) => `\`${text}\``;

function rowOf({ signature, help, example: [formula, result] }) {
  return [code(signature), help, result === undefined ? code(formula) : `${code(formula)} gives ${code(result)}`];
}

/** Returns the generated block of the reference on formulas. */
export async function formulaBlocks() {
  const { exports } = await load('core/formula/functions/registry.ts');
  const functions = exports.listFunctions();
  const sections = [...new Set(functions.map(({ group }) => group))].map((title) => {
    const rows = functions.filter(({ group }) => group === title).map(rowOf);
    return `### ${title}\n\n${table(['Function', 'What it gives', 'Example'], rows)}`;
  });
  return { 'docs/reference/formulas.md': { functions: sections.join('\n\n') } };
}
