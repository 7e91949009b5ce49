// A page of the manual mixes written text with generated blocks. Each block lies between two HTML comments.
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { root } from '../files.mjs';

const BLOCK = /^<!-- generated: (.+) -->\n[^]*?^<!-- end -->$/gm;

/** Replaces the contents of each block in a page. `blocks` maps a block's name to its Markdown. */
export async function fillBlocks(page, text, blocks) {
  const unused = new Set(Object.keys(blocks));
  const filled = text.replace(BLOCK, (_block, name) => {
    if (!unused.delete(name)) throw new Error(`${page} has a block "${name}" that is unknown or repeated.`);
    return `<!-- generated: ${name} -->\n\n${blocks[name]}\n\n<!-- end -->`;
  });
  const [missing] = unused;
  if (missing !== undefined) {
    throw new Error(`${page} needs a section with the lines "<!-- generated: ${missing} -->" and "<!-- end -->".`);
  }
  const filepath = join(root, page);
  return format(filled, { ...(await resolveConfig(filepath)), filepath });
}

/** Returns a Markdown table. A bar in a cell is escaped, so that it does not end the cell. */
export function table(header, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}
