import { expect, test } from 'vitest';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { outlineOf } from '../edit/outline';
import { stepSchema } from '../schema';
import { bindSteps } from './bind';
import { inputsOf } from './inputs';

const window = { title: 'Orders' };
const at = (element: string) => ({ element, window, x: 5, y: 6, kin: { role: 'textbox', name: 'Qty' } });
const QTY = at('textbox[name="Qty"]:row("Carol")');
const click = (target: object) => ({ do: 'click', target });
const cells = { columns: ['Name', 'Qty', 'Town'], rows: [['Carol', '5', 'Leeds']] };

/** Gives a column to each value that the sheet has. */
function bind(steps: any[]): any[] {
  const outline = outlineOf(steps);
  const inputs = inputsOf(outline);
  const columns = inputs.map(({ value }) => cells.rows[0].indexOf(value)).map((i) => (i < 0 ? undefined : i));
  const bound = bindSteps(outline, { inputs, columns, cells, emptiesFields: true });
  return stepSchema.array().parse(JSON.parse(JSON.stringify(bound)));
}

test.for([
  ['a click and typing', [click(QTY), { do: 'type', text: '5', target: QTY }, { do: 'key', keys: 'End', target: QTY }]],
  ['typing alone', [{ do: 'type', text: '5', target: QTY }]],
  ['two texts of the row', [{ do: 'type', text: '5', target: at(`${QTY.element}:row("Leeds")`) }]],
] as const)("each quantity goes into its own customer's row: %s", async ([, steps]) => {
  const fake = new FakeDesktop();
  const customers = [
    { Name: 'Ada', Town: 'York', Qty: '7' },
    { Name: 'Carol', Town: 'Leeds', Qty: '5' },
    { Name: 'Ben', Town: 'Bath', Qty: '9' },
  ];
  const fields = customers.map(() => element('textbox', { name: 'Qty', value: '' }));
  const rows = customers.map(({ Name, Town }, i) =>
    element('row', '', element('cell', Name), element('cell', Town), fields[i]),
  );
  fake.open('Orders', element('table', '', ...rows));
  const bound = bind([...steps]);
  for (const customer of customers)
    expect((await fake.play(bound, { variables: new Map(Object.entries(customer)) })).outcome).toBe('done');
  expect(fields.map(({ value }) => value)).toEqual(['7', '5', '9']);
});

test('names, labels and conditions that repeat the row text follow it, and other words stay', () => {
  const bound = bind([
    click(QTY),
    { do: 'if', condition: { present: at('cell:beside("Carol")') }, then: [click(at('button[name="Save Carol"]'))] },
    click(at('button[name="Carolina"]')),
  ]);
  expect(bound[2].condition.present).toEqual({ window, element: { template: 'cell:beside("${Name}")' } });
  expect(bound[2].then[0].target).toEqual({ window, element: { template: 'button[name="Save ${Name}"]' } });
  expect(bound[3].target).toEqual(at('button[name="Carolina"]'));
});

test.for([
  [at('button:row("Carol"):nth(1)'), 'by position'],
  [at('button:row("Carol"):row("Paid")'), 'also knows that row by "Paid"'],
  [at('button:row(/Carol/)'), 'by a pattern'],
  [{ window, picture: 'a.png', look: { row: 'Carol Leeds' } }, 'by a picture'],
] as const)('a step that cannot leave the recorded row is refused: %j', ([target, why]) => {
  expect(() => bind([click(QTY), click(target)])).toThrow(
    new RegExp(`^Step 2 would stay in the row of "Carol".*${why}`),
  );
});

test('each row text is listed once, also that of a counted click', () => {
  const steps: any[] = [click(at('button:row("Carol"):row("Leeds"):nth(1)')), click(QTY)];
  expect(inputsOf(outlineOf(steps)).map(({ kind, value }) => `${kind} ${value}`)).toEqual(['row Carol', 'row Leeds']);
});
