import fc from 'fast-check';
import { expect, test } from 'vitest';
import { node } from '../../test-support/sample-trees';
import { addressPattern, fitsAddress } from './address';
import { contextMismatch } from './compare';
import { fitsPattern, patternOf } from './pattern';
import { dialogMessageIn, pageIn } from './read';

test.each([
  ['Order 1041 - Shop', 'Order 98007 - Shop', true],
  ['Order C-46836', 'Order C-7', true],
  ['Booking X7K2P9', 'Booking 4QZ81B', true],
  ['Total 1,234.50', 'Total 9', true],
  ['Report 2024-03-01', 'Report 2026-12-25', true],
  ['Customers - Shop', 'Suppliers - Shop', false],
  ['Order 1041', 'Order history', false],
  ['Order 1041', 'Order 1041 cancelled', false],
  ['客户', '供应商', false],
])('the title %s and %s are one page: %s', (recorded, seen, same) => {
  expect(fitsPattern(patternOf(recorded), seen)).toBe(same);
});

test.each([
  ['https://shop.test/orders/1041', 'https://shop.test/orders/7/', true],
  [
    'https://shop.test/o/3f2b8c1e-0a4d-4e6f-9b7a-1c2d3e4f5a6b',
    'https://shop.test/o/a1b2c3d4-e5f6-4a7b-8c9d-0e1f2a3b4c5d',
    true,
  ],
  ['http://localhost:8080/a?id=5&token=abc', 'http://localhost:9001/a?token=xyz&id=6&saved=1#top', true],
  ['https://shop.test/?page=customers', 'https://shop.test/?page=suppliers', false],
  ['https://shop.test/#/customers', 'https://shop.test/#/suppliers', false],
  ['https://shop.test/orders/1041', 'https://shop.test/orders/1041/cancel', false],
  ['https://shop.test/orders/1041', 'https://shop.test/orders/new', false],
  ['http://10.0.0.1/admin', 'http://10.0.0.2/admin', false],
  ['https://test.shop.test/a', 'https://shop.test/a', false],
])('the address %s and %s are one page: %s', (recorded, seen, same) => {
  expect(fitsAddress(addressPattern(recorded, {}), seen)).toBe(same);
});

test('no credential is stored', () => {
  expect(
    addressPattern('https://ada:hunter@shop.test/in;jsessionid=abc?password=hunter&tab=bills#access=hunter', {}),
  ).toBe('shop.test/in?password=*&tab=bills');
});

test('any text and any address fit their own patterns', () => {
  const typed = fc.array(fc.string(), { maxLength: 2 });
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme-ascii' }), typed, (text, typed) =>
      fitsPattern(patternOf(text, { typed }), text),
    ),
    { numRuns: 500 },
  );
  const address = fc.webUrl({ withQueryParameters: true, withFragments: true });
  fc.assert(
    fc.property(address, (url) => fitsAddress(addressPattern(url, {}), url)),
    { numRuns: 500 },
  );
});

test('what was typed, or is in a variable, may differ', () => {
  expect(patternOf('Results for ada lovelace - Shop', { typed: ['Ada Lovelace'] })).toBe('Results for * - Shop');
  expect(fitsPattern('Edit Carol Ann - Shop', 'Edit Bob - Shop', ['Bob'])).toBe(true);
  expect(fitsPattern('Edit Carol - Shop', 'Edit Dave - Shop', ['Bob'])).toBe(false);
  expect(fitsPattern('Edit Carol - Shop', 'Delete Bob - Shop', ['Bob'])).toBe(false);
});

const page = (address, title, heading) => ({ page: { ref: '', address, title, heading } });

test('one address and title with another heading is another page, and the error names both', () => {
  const wanted = { address: 'shop.test/admin', title: 'Admin', heading: 'Customers' };
  expect(contextMismatch(wanted, page('https://shop.test/admin', 'Admin', 'Customers'))).toBeUndefined();
  expect(contextMismatch(wanted, page('https://shop.test/admin', 'Admin', 'Suppliers'))).toMatch(
    /"Customers".* but .*"Suppliers"/,
  );
});

test("the page of another record may be headed by that record's name", () => {
  const wanted = { address: 'shop.test/customers/{n}', title: 'Customer', heading: 'Carol' };
  expect(contextMismatch(wanted, page('https://shop.test/customers/9', 'Customer', 'Dave'))).toBeUndefined();
});

test('a dialog is identified by its question, ignoring the names that it quotes', () => {
  const asking = (question) =>
    dialogMessageIn(
      node(
        'alert',
        'Question',
        node('label', 'Question'),
        node('label', question),
        node('button', 'OK', node('label', 'OK?')),
      ),
    );
  const wanted = { dialog: 'Replace *?' };
  expect(contextMismatch(wanted, { dialog: asking('Replace “b.txt”?') })).toBeUndefined();
  expect(contextMismatch(wanted, { dialog: asking('Delete all records?') })).toContain(
    'this one says "Delete all records?"',
  );
  expect(dialogMessageIn(node('dialog', 'Save As', node('label', 'Name'), node('textbox')))).toBeUndefined();
});

test("an Electron program's window is no web page, so another document is fine there", () => {
  const showing = (url) =>
    pageIn(node('window', '', node('document', { nativeRole: 'document web', name: 'a.txt', url })));
  expect(showing('file:///opt/editor/resources/app.asar/index.html')).toBeUndefined();
  expect(showing('file:///home/ada/form.html')).toMatchObject({ title: 'a.txt' });
});
