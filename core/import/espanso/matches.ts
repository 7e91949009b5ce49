// Reads the matches and variables of a file, and reports those that no macro can stand for.

import { InputError } from '../../base/errors';
import { quote } from '../../base/text/format';
import type { ReadBeside } from '../autohotkey/includes';
import type { Findings } from '../problem';
import type { Source } from '../script/syntax';
import { SkippedLineError } from '../unread';
import { globalsBeside } from './other-files';
import type { Remarks } from './remarks';
import { fieldsOf, flagIn, listIn, parseYaml, textIn, textOf, type Fields, type YamlNode } from './yaml';

/** What a regular expression's `\w` matches in espanso. */
export const WORD = '[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}]';
const FORM_CONTROL = new RegExp(`\\[\\[\\s*(${WORD}+)(?:\\.${WORD}+)?\\s*\\]\\]`, 'gu');
const KNOWN_KEYS = new Set([
  ...['trigger', 'triggers', 'regex', 'word', 'left_word', 'right_word', 'propagate_case', 'uppercase_style', 'label'],
  ...['replace', 'form', 'form_fields', 'vars', 'force_mode', 'force_clipboard', 'comment'],
]);

export interface Variable {
  name: string;
  type: string;
  params: Fields;
  /** Whether `{{name}}` in its parameters stands for a variable. */
  injects: boolean;
  dependsOn: string[];
  isFromOtherFile?: boolean;
}

export interface Match {
  source: Source;
  triggers: string[];
  label?: string;
  /** Whether a word separator must come before the trigger, and after it. */
  leftWord: boolean;
  rightWord: boolean;
  propagatesCase: boolean;
  uppercaseStyle?: string;
  mode?: 'keys' | 'clipboard';
  body: string;
  variables: Variable[];
}

export interface MatchFile {
  matches: Match[];
  globals: Map<string, Variable>;
  /** The first match that has each trigger. */
  byTrigger: Map<string, Match>;
}

function readVariable(node: YamlNode): Variable {
  const fields = fieldsOf(node, 'a variable');
  return {
    name: textOf(fields.get('name'), 'name'),
    type: textOf(fields.get('type'), 'type'),
    params: fieldsOf(fields.get('params'), '"params"'),
    injects: flagIn(fields, 'inject_vars') ?? true,
    dependsOn: listIn(fields, 'depends_on').map((item) => textOf(item, 'depends_on')),
  };
}

function readEffect(fields: Fields): Pick<Match, 'body' | 'variables'> {
  const variables = listIn(fields, 'vars').map(readVariable);
  const body = textIn(fields, 'replace');
  if (body !== undefined) return { body, variables };
  if (fields.has('markdown') || fields.has('html')) throw new SkippedLineError('a macro cannot enter rich text');
  const layout = textIn(fields, 'form');
  if (layout === undefined)
    throw new SkippedLineError(fields.has('image_path') ? 'a macro cannot paste an image' : 'it has no "replace"');
  const params = new Map([['layout', fields.get('form')!]]);
  if (fields.has('form_fields')) params.set('fields', fields.get('form_fields')!);
  return {
    // espanso adds these spaces to an escaped brace in a form.
    body: layout.replace(FORM_CONTROL, '{{form1.$1}}').replaceAll('\\{', '{ ').replaceAll('\\}', ' }'),
    variables: [...variables, { name: 'form1', type: 'form', params, injects: true, dependsOn: [] }],
  };
}

function readMatch(node: YamlNode, source: Source, remarks: Remarks): Match {
  const fields = fieldsOf(node, 'a match');
  const trigger = textIn(fields, 'trigger');
  const triggers =
    trigger === undefined ? listIn(fields, 'triggers').map((item) => textOf(item, 'triggers')) : [trigger];
  if (triggers.length === 0 && fields.has('regex'))
    throw new SkippedLineError('a hotstring cannot be a regular expression');
  const mode = flagIn(fields, 'force_clipboard') ? 'clipboard' : textIn(fields, 'force_mode')?.toLowerCase();
  const word = flagIn(fields, 'word') ?? false;
  const effect = readEffect(fields);
  for (const key of fields.keys())
    if (!KNOWN_KEYS.has(key)) remarks.add(source.line, `The key ${quote(key)} is ignored.`);
  return {
    source,
    triggers,
    label: textIn(fields, 'label'),
    leftWord: flagIn(fields, 'left_word') ?? word,
    rightWord: flagIn(fields, 'right_word') ?? word,
    propagatesCase: flagIn(fields, 'propagate_case') ?? false,
    uppercaseStyle: textIn(fields, 'uppercase_style')?.toLowerCase(),
    mode: mode === 'keys' || mode === 'clipboard' ? mode : undefined,
    ...effect,
  };
}

export function readMatchFile(text: string, findings: Findings, remarks: Remarks, readBeside?: ReadBeside): MatchFile {
  const root = parseYaml(text);
  if (root.kind !== 'map') throw new InputError('an espanso match file must have the key "matches"');
  if (root.repeated !== undefined) throw new InputError(`the file has the key ${quote(root.repeated)} twice`);
  const lines = text.split('\n');
  const sourceOf = ({ line }: YamlNode): Source => ({ line, text: lines[line - 1]?.slice(0, 1000).trim() ?? '' });

  const readEach = <Item>(key: string, read: (node: YamlNode) => Item): Item[] => {
    const list = root.fields.get(key);
    if (list && list.kind !== 'list') throw new InputError(`line ${list.line}: ${quote(key)} must be a list`);
    return (list?.items ?? []).flatMap((node) => {
      try {
        return [read(node)];
      } catch (error) {
        if (!(error instanceof SkippedLineError)) throw error;
        findings.report(node.line, sourceOf(node).text, error.message);
        return [];
      }
    });
  };

  readEach('imports', () => {
    throw new SkippedLineError('the matches of other files are not read, so import this one too');
  });
  // Before version 2, a file held settings too.
  for (const [key, node] of root.fields) {
    if (key.startsWith('filter_'))
      findings.report(node.line, sourceOf(node).text, 'a hotstring cannot be limited to one program');
  }
  const globals = new Map(readEach('global_vars', readVariable).map((variable) => [variable.name, variable]));
  for (const node of readBeside ? globalsBeside(root, readBeside).toReversed() : []) {
    try {
      const variable = readVariable(node);
      if (!globals.has(variable.name)) globals.set(variable.name, { ...variable, isFromOtherFile: true });
    } catch (error) {
      if (!(error instanceof SkippedLineError)) throw error;
    }
  }
  const matches = readEach('matches', (node) => readMatch(node, sourceOf(node), remarks));
  const byTrigger = new Map(matches.toReversed().flatMap((match) => match.triggers.map((each) => [each, match])));
  return { matches, globals, byTrigger };
}
