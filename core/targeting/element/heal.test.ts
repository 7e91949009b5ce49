import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { centre } from '../../base/geometry';
import { flatten, parentsOf } from '../../model/elements/tree';
import { generateSelector } from '../../selectors/generate';
import { select } from '../../selectors/match';
import { parseSelector } from '../../selectors/parse';
import { node } from '../../test-support/sample-trees';
import { fingerprintOf, wordsOf } from './fingerprint';
import { rankCandidates } from './heal';

/** The elements visible in a real program's window, as Pianola read them on Debian 12. */
function savedTree(name) {
  const lines = readFileSync(`core/targeting/element/fixtures/${name}.tsv`, 'utf8').trim().split('\n').slice(1);
  const path = [];
  for (const line of lines) {
    const [depth, role, nativeRole, name, label, id, place] = line.split('\t');
    const [x, y, width, height] = place.split(',').map(Number);
    const bounds = place === '-' ? undefined : { x, y, width, height };
    path[depth] = node(role, { nativeRole, name, label: label || undefined, id: id || undefined, bounds });
    const parent = path[depth - 1];
    if (parent) parent.childCount = parent.children.push(path[depth]);
  }
  return path[0];
}
const TREES = ['chromium-customers', 'firefox-refund', 'featherpad', 'thunar'];

const find = (tree, selector) => select(tree, parseSelector(selector))[0];
const record = (tree, element) => ({
  selector: parseSelector(generateSelector(tree, element)),
  fingerprint: fingerprintOf(tree, element),
  point: centre(element.bounds),
});
const rename = (element, name) => Object.assign(element, { name, label: undefined, children: [] });
function remove(tree, element) {
  const { children } = parentsOf(tree).get(element);
  children.splice(children.indexOf(element), 1);
}

/** Records the page's main button under one name, and ranks once it has another. */
function afterRenaming(from, to, fields = {}) {
  const tree = savedTree('firefox-refund');
  const button = Object.assign(rename(find(tree, 'button[name="Approve refund"]'), from), fields);
  const lost = record(tree, button);
  rename(button, to);
  return { button, ...rankCandidates(tree, lost) };
}

describe('another button in the same place is offered first, and never acted on', () => {
  test.each([
    ['Cancel', 'Delete'],
    ['Save', 'Send'],
    ['Speichern', 'Löschen'],
    ['Approve', 'Reject'],
    ['Submit', 'Place order'],
    ['Save', "Don't save"],
    ['Save', 'Save all'],
    ['Follow', 'Unfollow'],
    ['Pay 1.5', 'Pay 15'],
    ['保存', '删除'],
    ['+', '-'],
    ['C', 'C++'],
  ])('%s → %s', (from, to) => {
    const { button, candidates, healed } = afterRenaming(from, to);
    expect(healed).toBeUndefined();
    expect(candidates[0].node).toBe(button);
  });
});

test.each([
  ['Print list', 'Print List…'],
  ['Log in', 'Login'],
  ['E-mail', 'Email:'],
  ['_Save', 'SAVE'],
  ['Don’t save', "Don't Save"],
])('%s is healed to %s', (from, to) => {
  const { button, healed } = afterRenaming(from, to);
  expect(healed).toMatchObject({ node: button, evidence: 'words' });
});

test('the same words match among new neighbours, and win over a new button in the old position', () => {
  const tree = savedTree('firefox-refund');
  const old = rename(find(tree, 'button[name="Approve refund"]'), 'Print list');
  const lost = record(tree, old);
  rename(old, 'Export');
  const moved = node('button', { name: 'Print List…', bounds: { x: 700, y: 600, width: 90, height: 24 } });
  find(tree, 'document').children.unshift(node('button', 'Help'), moved, node('button', 'Share'));
  expect(rankCandidates(tree, lost).healed?.node).toBe(moved);
});

test('an id that the developer chose is evidence, but a numbered or generated id is not', () => {
  expect(afterRenaming('Submit', 'Place order', { id: 'submit-order' }).healed?.evidence).toBe('id');
  for (const id of ['button2', ':r1f:']) expect(afterRenaming('Submit', 'Place order', { id }).healed).toBeUndefined();
});

test("a page's button is not healed to one of the browser's own", () => {
  const tree = savedTree('chromium-customers');
  const button = rename(find(tree, 'button[name="Delete selected"]'), 'reload');
  const lost = { ...record(tree, button), fingerprint: { role: 'button', name: 'reload', ancestors: ['document'] } };
  remove(tree, button);
  expect(rankCandidates(tree, lost).healed).toBeUndefined();
});

test("with no fingerprint, a page's buttons are still offered before the browser's", () => {
  const tree = savedTree('chromium-customers');
  const button = rename(find(tree, 'button[name="Delete selected"]'), 'Place order');
  const { candidates, healed } = rankCandidates(tree, { selector: parseSelector('button[name="Submit"]') });
  expect([candidates[0].node, healed]).toEqual([button, undefined]);
});

test('the button of another row is not used instead, even when it is the only one left', () => {
  const tree = savedTree('chromium-customers');
  for (const box of select(tree, parseSelector('checkbox'))) Object.assign(box, { role: 'button', name: 'Delete' });
  const lost = record(tree, find(tree, 'button:row("Carol")'));
  for (const name of ['Alice', 'Bob', 'Carol', 'Erin']) remove(tree, find(tree, `row:has(cell[name="${name}"])`));
  expect(select(tree, lost.selector)).toEqual([]);
  expect(rankCandidates(tree, lost).healed).toBeUndefined();
});

test('a row of a list is data, and has no fingerprint', () => {
  const tree = savedTree('thunar');
  expect(fingerprintOf(tree, find(tree, 'cell[name="File System"]'))).toBeUndefined();
});

describe.each(TREES)('any named control in %s', (name) => {
  const controlsOf = (tree) => flatten(tree).filter((each) => each.bounds && fingerprintOf(tree, each));
  const anyControl = fc.nat({ max: controlsOf(savedTree(name)).length - 1 });
  const holds = (property) => fc.assert(property, { numRuns: 25 });
  function recorded(index) {
    const tree = savedTree(name);
    const control = controlsOf(tree)[index];
    return { tree, control, lost: record(tree, control) };
  }

  test('is not healed to another element once it is removed', () =>
    holds(
      fc.property(anyControl, (index) => {
        const { tree, control, lost } = recorded(index);
        remove(tree, control);
        expect(rankCandidates(tree, lost).healed).toBeUndefined();
      }),
    ));

  test('is only suggested once its words have changed', () =>
    holds(
      fc.property(anyControl, fc.string({ minLength: 1, unit: 'grapheme' }), (index, words) => {
        const { tree, control, lost } = recorded(index);
        fc.pre(wordsOf(words) !== wordsOf(lost.fingerprint.name));
        rename(control, words);
        const { candidates, healed } = rankCandidates(tree, lost);
        expect(healed).toBeUndefined();
        expect(candidates.slice(0, 4).map((each) => each.node)).toContain(control);
      }),
    ));

  test('is healed when only its spelling has changed', () =>
    holds(
      fc.property(anyControl, (index) => {
        const { tree, control, lost } = recorded(index);
        rename(control, `${lost.fingerprint.name.toUpperCase()}…`);
        expect(rankCandidates(tree, lost).healed?.node).toBe(control);
      }),
    ));
});
