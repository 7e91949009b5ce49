import { expect } from 'vitest';
import { FORM_TITLE } from '../support/forms';
import { inFullRun } from '../support/full-run';
import { test } from '../support/stage-test';

const window = { title: `/${FORM_TITLE}$/` };

test.for([['GTK 3', { GTK_THEME: 'Adwaita:dark' }], ...inFullRun(['Qt', {}])])(
  'steps find and read words in a whole %s window',
  async ([toolkit, env], { stage }) => {
    const form = await stage.open(toolkit, { env });
    await stage.pianola.play(
      [
        { do: 'click', target: { window, text: 'Subscribe' } },
        { do: 'click', target: { window, text: 'Item 3' } },
        { do: 'click', target: { window, text: '/^Sa.e$/' } },
        { do: 'read', variable: 'seen', from: 'screen', target: { window, element: 'button[name="Details"]' } },
        { do: 'waitFor', condition: { absent: { window, text: 'Goodbye' } } },
        { do: 'type', template: '${seen}', target: { window, element: 'textbox[label="Name"]' } },
      ],
      '--timeout',
      '30000',
    );
    await expect
      .poll(() => form.state())
      .toMatchObject({ subscribe: true, item: 'Item 3', log: ['Save'], name: 'Details' });
  },
);
