// In espanso, a match can use the global variables of every match file. This finds those of the likeliest files.

import { InputError } from '../../base/errors';
import type { ReadBeside } from '../autohotkey/includes';
import { MAX_SCRIPT_LENGTH } from '../script/budget';
import { parseYaml, type YamlNode } from './yaml';

const MAX_FILES = 20;

const itemsOf = (root: YamlNode, key: string): readonly YamlNode[] => {
  const list = root.kind === 'map' ? root.fields.get(key) : undefined;
  return list?.kind === 'list' ? list.items : [];
};

/** The `global_vars` of `base.yml` beside the file, and then those of the files in its folder that it imports. */
export function globalsBeside(root: YamlNode, readBeside: ReadBeside): YamlNode[] {
  const imported = itemsOf(root, 'imports').flatMap((item) => (item.kind === 'text' ? [item.text] : []));
  const paths = ['base.yml', ...imported.filter((path) => !/^[/~]|[\\:]|\.\./.test(path))].slice(0, MAX_FILES);
  let length = 0;
  return paths.flatMap((path) => {
    const file = readBeside(path.replace(/^\.\//, ''));
    if (typeof file !== 'object' || (length += file.text.length) > MAX_SCRIPT_LENGTH) return [];
    try {
      return itemsOf(parseYaml(file.text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n')), 'global_vars');
    } catch (error) {
      // A match that needs a variable of that file is reported.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}
