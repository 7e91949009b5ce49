import { expect, onTestFinished, test } from 'vitest';
import { choreNamed } from './chores';
import { openChore } from './session';

const TIMEOUT_MS = 240_000;
/** Where the target is gone, the player has only its timeout to wait for. */
const FLAGS = { gone: ['--timeout', '2500'] };

/**
 * Each chore with the conditions that once made it wrong, what its recording must say, and what its stop must say.
 * `npm run bench -- survival` plays every chore under every condition.
 */
const ALWAYS = [
  [
    'chromium-delete-row',
    ['changed', 'gone'],
    /button\[name="Delete"\]:row\("Carol"\)/,
    /rows of "Alice", "Bob", "Dave"/,
  ],
  ['git-gui-commit', ['gone'], /^$/, /wanted .*invoice/],
];
const IN_FULL_RUN = [
  ['git-gui-commit', ['changed'], /^$/],
  ['calc-cell', ['changed'], /cell\[name="B3"\]/],
  ['chromium-two-pages', ['slow', 'gone'], /Continue/, /"Delivery address.* but .*"Billing address/],
  ['chromium-other-page', ['gone'], /checkbox:row\("Bob"\)/, /"Customers.* but .*"Suppliers/],
  ['chromium-order-number', ['changed', 'not-running'], /Confirm/],
  ['chromium-untied-label', ['changed'], /textbox:beside\("Phone"\)/],
  ['chromium-long-list', ['changed'], /menuitem\[name="Walnuts"\]/],
  ['firefox-select', ['changed'], /menuitem\[name="Germany"\]/],
  ['firefox-tick', ['changed'], /checkbox/],
  ['firefox-replaced-button', ['changed', 'gone'], /Approve refund/, /the closest are button "Reject/],
  ['firefox-upload', ['restart'], /button/],
  ['writer-centre', ['changed'], /text\[value=\/\^Payment/],
  ['thunar-drag', ['changed', 'moved'], /Icon view/],
  ['gnumeric-cell', ['changed'], /tab\[name="Costs"\]$/],
  ['pcmanfm-delete', ['changed', 'gone'], /^$/, /wanted .*row of "draft[^]*there is .*row of "letter/],
  ['jedit-accessible', ['restart'], /^$/],
  ['gitk-tag', ['changed', 'moved'], /^$/],
];

test.for(process.env.PIANOLA_TEST_ALL ? [...ALWAYS, ...IN_FULL_RUN] : ALWAYS)(
  '%s is right: %s',
  { timeout: TIMEOUT_MS },
  async ([name, conditions, selector, stop]) => {
    const session = await openChore(choreNamed(name));
    onTestFinished(() => session.close());
    const { steps, path } = await session.record();
    expect(steps.flatMap(({ target }) => target?.element ?? []).join('\n')).toMatch(selector);
    expect(steps.filter((step) => step.do === 'move' && !step.hover)).toEqual([]);
    for (const condition of conditions) {
      const run = await session.replay(condition, path, ['--speed', 'max', ...(FLAGS[condition] ?? [])]);
      expect(run.grade, `${condition}: ${JSON.stringify(run, undefined, 2)}`).toBe('right');
      if (condition === 'gone') expect(run.stderr).toMatch(stop);
    }
  },
);
