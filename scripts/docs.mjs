// Rewrites the generated parts of the manual. With --check, it only names the pages that are out of date.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { apiBlocks } from './lib/docs/api-pages.mjs';
import { fillBlocks } from './lib/docs/blocks.mjs';
import { commandBlocks } from './lib/docs/commands.mjs';
import { formulaBlocks } from './lib/docs/formulas.mjs';
import { root, writeIfChanged } from './lib/files.mjs';
import { main } from './lib/run.mjs';

await main(async (args) => {
  const unknown = args.find((arg) => arg !== '--check');
  if (unknown !== undefined) {
    console.error(`There is no option "${unknown}". The only option is --check.`);
    return 2;
  }
  const isCheck = args.includes('--check');
  const blocksByPage = { ...(await commandBlocks()), ...(await formulaBlocks()), ...apiBlocks() };
  let exitCode = 0;
  for (const [page, blocks] of Object.entries(blocksByPage)) {
    const current = readFileSync(join(root, page), 'utf8');
    const wanted = await fillBlocks(page, current, blocks);
    if (wanted === current) continue;
    if (isCheck) {
      console.error(`${page} is out of date. Run "npm run docs".`);
      exitCode = 1;
    } else {
      writeIfChanged(join(root, page), wanted);
      console.error(`Wrote ${page}`);
    }
  }
  return exitCode;
});
