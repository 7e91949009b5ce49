import { writeFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { expect } from '../app/app';
import { test } from '../app/test';

const row = (text: string, visibility = 'visible'): string =>
  `<table:table-row table:visibility="${visibility}"><table:table-cell><text:p>${text}</text:p></table:table-cell></table:table-row>`;
const sheet = (name: string, rows: string): string =>
  `<table:table table:name="${name}">${row('Item')}${rows}</table:table>`;

test('the user chooses a sheet in the preview, and the macro plays the rows in view', async ({
  app,
  desktop,
  probe,
}) => {
  const data = desktop.newPath('.ods');
  const sheets = sheet('May', row('Ink')) + sheet('June', row('Pen') + row('Nib', 'filter') + row('Pad'));
  writeFileSync(data, zipSync({ 'content.xml': strToU8(`<office:spreadsheet>${sheets}</office:spreadsheet>`) }));
  app.home.write('Items', [{ do: 'type', template: '${Item};', target: { window: { title: probe.title } } }], { data });
  await app.macro('Items').click();
  await app.tab('Variables').click();
  await app.button('Read "June"').click();
  await expect(app.page.getByRole('table').getByRole('row')).toHaveText(['Item', 'Pen', 'Pad']);
  await expect(app.page.getByText(/line 3 of .* is hidden or filtered out/)).toBeVisible();
  await expect.poll(() => app.home.read('Items')).toMatchObject({ version: 2, dataOptions: { sheet: 'June' } });
  await app.button('Play').click();
  await expect.poll(() => probe.text()).toBe('Pen;Pad;');
});
