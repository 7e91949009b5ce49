import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { describePermission } from '../../consent/permissions';
import { exportMacro } from '../../export/export';
import { API_NAMES } from '../../export/languages/typescript';
import { CAPABILITIES } from '../../model/capabilities';
import { describeStep } from '../describe';
import { parseMacro } from '../parse';
import { FORMAT_VERSION, checkStep, macroJsonSchema, newMacro } from '../schema';
import { serialiseMacro } from '../serialise';
import { stepReference } from '../step-reference';
import { capabilitiesNeededBy, permissionsOf, variablesUsedBy } from './inspect';
import { STEPS, STEP_KINDS, exampleOf, starterOf } from './registry';

const files = {
  resolve: (path) => path,
  isFile: async () => true,
  readMacro: async (path) => ({ macro: newMacro([]), path }),
  readTable: async () => ({ name: 'rows', columns: ['Name'], rows: [] }),
};
/** The loop makes `break` valid. */
const inLoop = (step) => newMacro([{ do: 'repeat', times: 1, steps: [step] }]);

// The forms of all kinds are tested in renderer/features/editor/forms/step-specs.test.ts.
describe.for(STEP_KINDS)('%s', (kind) => {
  const { since, fields, permissions, api } = STEPS[kind];
  const example = exampleOf(kind);

  test('its example and its starter are valid, and are saved in a version that has the kind', () => {
    expect(checkStep(starterOf(kind)).data).toEqual(starterOf(kind));
    const saved = parseMacro(serialiseMacro(inLoop(example)));
    expect(saved.steps).toEqual(inLoop(example).steps);
    expect(JSON.parse(serialiseMacro(saved)).version).toBe(since);
    expect(since).toBeLessThanOrEqual(FORMAT_VERSION);
  });

  test('it describes itself, its fields and its needs', () => {
    expect(describeStep(example)).toMatch(/^[A-Z]/);
    expect(describeStep(example)).not.toMatch(/undefined|\[object/);
    for (const { help } of Object.values(fields)) expect(help).toMatch(/^[A-Z].*\.$/);
    expect(Object.keys(CAPABILITIES)).toEqual(expect.arrayContaining(capabilitiesNeededBy(example)));
  });

  test('the trust prompt shows it if it has code, or changes or hands over a file', () => {
    const isRisky = Object.values(fields).some(({ type, file }) => type === 'code' || (file && file.access !== 'read'));
    if (isRisky) expect(permissions).not.toBe('none');
    const shown = permissionsOf(example).flatMap((permission) => describePermission(permission, new Map()));
    expect(shown.length > 0).toBe(permissions !== 'none');
  });

  test('it exports as TypeScript, and as a standalone script unless that is refused by name', async () => {
    const { script } = await exportMacro(inLoop(example), 'ts', files);
    expect(script).not.toMatch(/undefined|\[object/);
    expect(script).not.toBe((await exportMacro(inLoop({ do: 'comment', text: '' }), 'ts', files)).script);
    if (api?.call) expect(API_NAMES).toContain(api.call.split('.')[0]);
    const refusal = await exportMacro(inLoop(example), 'python', files).then(() => undefined, String);
    if (refusal || since > 1) expect(refusal).toContain(`Step 2 (${describeStep(example)}): it`);
  });
});

test('an unknown kind is never taken for a harmless one', () => {
  for (const kind of ['formatDisk', 'constructor'])
    expect(() => permissionsOf({ do: kind })).toThrow(`There is no kind of step called "${kind}"`);
});

test('the code in a condition needs permission', () => {
  const when = { all: [{ variable: 'a', is: '1' }, { not: { code: 'true' } }] };
  expect(permissionsOf({ do: 'first', cases: [{ when, steps: [] }] })).toEqual([{ kind: 'code', code: 'true' }]);
});

test("variables are found by a field's type, and not by its name", () => {
  const env = { path: { template: '${folder}' }, template: '${literal}' };
  expect(variablesUsedBy({ do: 'launch', command: [{ template: '${program}' }], env })).toEqual(['program', 'folder']);
});

const window = { title: 'Form' };
const recorded = { element: 'button[name="OK"]', window, x: 5, y: 5, picture: 'ok.png' };
test.for([
  [{ do: 'click', target: recorded }, 'elements windows.list'],
  [{ do: 'click', target: recorded, count: 2 }, 'elements input.pointer windows.geometry windows.list'],
  [
    { do: 'click', target: { element: 'canvas', offset: { x: 1, y: 1 } } },
    'elements input.pointer windows.geometry windows.list',
  ],
  [{ do: 'click', target: { x: 5, y: 5 } }, 'input.pointer windows.geometry'],
  [{ do: 'click', target: { picture: 'ok.png' } }, 'input.pointer screen.capture windows.geometry'],
  [{ do: 'type', text: 'a' }, 'input.keyboard'],
  [{ do: 'type', text: 'a', target: { window } }, 'input.keyboard windows.list'],
  [{ do: 'type', text: 'a', target: { x: 5, y: 5 } }, 'input.keyboard input.pointer windows.geometry'],
  [{ do: 'if', condition: { not: { present: { window } } }, then: [{ do: 'copy', text: '' }] }, 'windows.list'],
  [{ do: 'run', command: ['true'] }, ''],
])('%j needs: %s', ([step, needs]) => {
  expect(capabilitiesNeededBy(step).sort().join(' ')).toBe(needs);
});

test('the generated files are current; if not, run "npm run build"', () => {
  const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8').replaceAll('\r\n', '\n');
  expect(read('docs/reference/steps.md')).toBe(stepReference());
  expect(JSON.parse(read('resources/macro.schema.json'))).toEqual(macroJsonSchema());
});
