import { describe, expect, test } from 'vitest';
import { element, webPage } from '../../test-support/fake-desktop/element';
import { FakeDesktop, PROFILES } from '../../test-support/fake-desktop/fake-desktop';

const window = { class: 'browser' };
const BILLING = { address: 'shop.example/billing', title: 'Billing' };
const clickContinue = (context, more = {}) => ({
  do: 'click',
  target: { window, element: 'button[name="Continue"]', context },
  ...more,
});

/** A browser whose pages all have a button Continue. `clickedOn` lists the titles of the pages where it was clicked. */
function openBrowser(profile, onContinue = () => undefined) {
  const fake = new FakeDesktop({ profile });
  const browser = fake.open('Browser');
  const clickedOn = [];
  const load = (path, title, button = 'Continue') => {
    const onClick = () => {
      clickedOn.push(title);
      onContinue();
    };
    browser.root.children[0]?.remove();
    browser.root.append(webPage(`https://shop.example/${path}`, title, element('button', { name: button, onClick })));
  };
  return { fake, browser, load, clickedOn };
}

describe.for(PROFILES)('on the %s desktop', (profile) => {
  describe('a step that was recorded on a web page', () => {
    test('stops on another page, and names both', async () => {
      const { fake, load, clickedOn } = openBrowser(profile);
      load('delivery', 'Delivery');
      expect((await fake.play([clickContinue(BILLING)])).outcome).toMatch(/"Billing".* but the page "Delivery"/);
      expect(clickedOn).toEqual([]);
    });

    test('waits for its page, although the page before has the same button', async () => {
      const { fake, load, clickedOn } = openBrowser(profile);
      load('delivery', 'Delivery');
      fake.after(4000, () => load('billing', 'Billing'));
      expect([(await fake.play([clickContinue(BILLING)])).outcome, clickedOn]).toEqual(['done', ['Billing']]);
    });

    test("never means one of the browser's own controls, which a step without a page still does", async () => {
      const { fake, browser, load, clickedOn } = openBrowser(profile);
      load('billing', 'Billing');
      const own = element('button', 'Continue');
      browser.root.append(element('toolbar', 'Offer', own));
      browser.root.append(webPage('chrome://panel', 'Panel', element('button', 'Continue')));
      expect([(await fake.play([clickContinue(BILLING)])).outcome, clickedOn]).toEqual(['done', ['Billing']]);

      browser.root.children[0].children[0].remove();
      expect((await fake.play([clickContinue(BILLING)])).outcome).toContain('only outside the web page');
      expect(own.clicks).toBe(0);
      await fake.play([{ do: 'click', target: { window, element: 'toolbar >> button[name="Continue"]' } }]);
      expect(own.clicks).toBe(1);
    });

    test('accepts another number in the address and the title', async () => {
      const { fake, load, clickedOn } = openBrowser(profile);
      load('orders/5077', 'Order 5077');
      await fake.play([clickContinue({ address: 'shop.example/orders/{n}', title: 'Order {n}' })]);
      expect(clickedOn).toEqual(['Order 5077']);
    });

    test('uses no renamed button and no recorded point on another page', async () => {
      const { fake, load, clickedOn } = openBrowser(profile);
      load('delivery', 'Delivery', 'CONTINUE…');
      const { target } = clickContinue(BILLING);
      const recorded = { ...target, x: 60, y: 12, kin: { role: 'button', name: 'Continue' } };
      const { outcome } = await fake.play([{ do: 'click', target: recorded, fallback: 'point' }]);
      expect([outcome, clickedOn]).toEqual([expect.stringContaining('but the page "Delivery"'), []]);
    });

    test('waits for the page that its click loaded in the recording', async () => {
      const { fake, load, clickedOn } = openBrowser(profile, () => fake.after(2000, () => load('billing', 'Billing')));
      load('delivery', 'Delivery');
      const { outcome } = await fake.play([clickContinue(undefined, { navigates: true }), clickContinue()]);
      expect([outcome, clickedOn]).toEqual(['done', ['Delivery', 'Billing']]);
    });

    test('fails if its click no longer loads a page', async () => {
      const { fake, load, clickedOn } = openBrowser(profile);
      load('delivery', 'Delivery');
      const { outcome } = await fake.play([clickContinue(undefined, { navigates: true }), clickContinue()]);
      expect([outcome, clickedOn]).toEqual([expect.stringMatching(/^Step 1 .*gave up/), ['Delivery']]);
    });
  });

  test.for([
    ['Save the changes?', /^done$/, 1],
    ['Delete all files?', /wanted a dialog that says "Save the changes\?", but this one says "Delete all files\?"/, 0],
  ])('a dialog is known by its message: %s', async ([message, expected, clicks]) => {
    const fake = new FakeDesktop({ profile });
    const dialog = fake.open('Editor').openDialog('Question', element('label', message), element('button', 'Yes'));
    const target = { window: { title: 'Question' }, element: 'button', context: { dialog: 'Save the changes?' } };
    expect((await fake.play([{ do: 'click', target }])).outcome).toMatch(expected);
    expect(dialog.find('Yes').clicks).toBe(clicks);
  });

  describe('where the title changed between two recorded steps', () => {
    const clickIn = (folder) => ({
      do: 'click',
      target: { element: 'button', window: { title: '/ - Files$/', like: `${folder} - Files` } },
    });

    function openFiles() {
      const fake = new FakeDesktop({ profile });
      const clickedIn = [];
      const files = fake.open('Inbox - Files', element('button', { onClick: () => clickedIn.push(files.title) }));
      return { fake, files, clickedIn };
    }

    test('the second waits for that change', async () => {
      const { fake, files, clickedIn } = openFiles();
      fake.after(5000, () => files.rename('Archive - Files'));
      await fake.play([clickIn('Inbox'), clickIn('Archive')]);
      expect(clickedIn).toEqual(['Inbox - Files', 'Archive - Files']);
    });

    test('the second goes on if the change never comes, since an editor may show another document', async () => {
      const { fake, clickedIn } = openFiles();
      const { outcome } = await fake.play([clickIn('Inbox'), clickIn('Archive')]);
      expect([outcome, clickedIn]).toEqual(['done', ['Inbox - Files', 'Inbox - Files']]);
    });
  });
});
