import { expect } from './app';
import { code, showDetails } from './editor';
import { test } from './test';

const CONTROLS =
  /^(button|togglebutton|checkbox|radio|textbox|password|searchbox|combobox|spinbutton|slider|link|tab|tablist|menu|menubar|menuitem.*|list|listbox|listitem|option|tree|treeitem|toolbar|separator|table|image|dialog)$/;

test("Pianola's own explorer finds a name on every control of its window", async ({ launch, pianola }) => {
  const app = await launch({ env: { ACCESSIBILITY_ENABLED: '1' } });
  const { page } = app;
  const seen = new Set<string>();
  const unnamed = (node, path: string): string[] => {
    const here = `${path} > ${node.role} ${JSON.stringify(node.name.slice(0, 20))}`;
    // Chromium makes a list of its own inside each drop-down box.
    if (node.role === 'menu' && /combobox [^>]*$/.test(path)) return [];
    const control =
      node.states.includes('focusable') ||
      (CONTROLS.test(node.role) && !['separator', 'listitem', 'list'].includes(node.role));
    if (control) seen.add(node.name);
    return [
      ...(control && !node.name.trim() && path.includes('document') ? [here.slice(-200)] : []),
      ...(node.children ?? []).flatMap((child) => unnamed(child, here)),
    ];
  };
  /** Reads the window once a control with this name has reached its tree. */
  async function check(name: string) {
    let found: string[] = [];
    await expect
      .poll(async () => {
        found = unnamed(
          JSON.parse((await pianola.run('tree', '--app', 'Pianola', '--json')).stdout || '{"name":"","states":[]}'),
          '',
        );
        return [...seen];
      })
      .toContain(name);
    expect(found).toEqual([]);
  }

  await check('Try an example');
  await app.load('Names', [
    { do: 'click', timeout: 1, target: { element: 'button[name="None"]', window: { title: 'Probe' } } },
    {
      do: 'first',
      cases: [
        {
          when: {
            all: [
              { pixel: { x: 1, y: 1 }, color: '#ffffff' },
              { variable: 'a', is: 'b' },
            ],
          },
          steps: [],
        },
      ],
    },
    { do: 'run', command: ['true'], env: { A: 'b' }, disabled: true },
  ]);
  await app.tab('Variables').click();
  await app.field('Value of a').fill('b');
  await check('Remove the value of a');
  await app.tab('Step').click();
  await app.button('Play').click();
  await expect(app.tab('Failure')).toBeVisible();
  await app.button('Find and replace').click();
  await app.button(/^More options/).click();
  await showDetails(app);
  await check('Likeness, 0 to 1');
  for (const [row, name] of [
    [1, 'Colour palette'],
    [3, 'Name 1'],
  ] as const) {
    await app.steps.nth(row).click();
    await check(name);
  }
  await app.tab('Triggers').click();
  await app.field('When to play').selectOption('Every day');
  await app.button('JSON').click();
  await expect(code(app)).toBeVisible();
  await app.tab('Log').click();
  await page.keyboard.press('Alt+s');
  await check('Drop idle moves');
  await page.keyboard.press('Escape');
  await app.button('Explorer').click();
  await check('Where am I');
  await app.button('Scripts').click();
  await check('Create a script');
  await app.button('Settings').click();
  await check('Start in the tray at login');
});
