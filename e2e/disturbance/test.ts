import { test as base } from '../support/test';
import { AccountForm } from './account-form';

/** `test` with an account form beside the probe, which stands for a chat window. The form has the focus. */
export const test = base.extend<{ sharedForm: AccountForm; form: AccountForm }>({
  sharedForm: [async ({ shared }, provide) => provide(await AccountForm.open(shared.desktop)), { scope: 'file' }],
  form: async ({ fresh, sharedForm }, provide) => {
    await sharedForm.reset();
    await provide(sharedForm);
    await fresh.pianola.endAll();
    await sharedForm.ask('reset');
  },
});
