// The module mouse, which is the counterpart of the module keyboard.

import { list } from '../../script/values';
import { glide } from './glide';
import { buttonOf } from './pointer';
import { int } from './standard';
import { inModule, known, notImported, taking, wholeOf, type Builtins } from './types';

export const MOUSE_MODULE: Builtins = inModule('mouse', {
  press: taking('button', ({ button }, { input }) => input.button(buttonOf(button), true)),
  release: taking('button', ({ button }, { input }) => input.button(buttonOf(button), false)),
  click: taking('button', ({ button }, { input }) => input.click(buttonOf(button))),
  double_click: taking('button', ({ button }, { input }) => input.click(buttonOf(button), { count: 2 })),
  right_click: taking('', (_, { input }) => input.click('right')),
  wheel: taking('delta', ({ delta = 1 }, { input }) => input.scroll(0, -known(wholeOf(delta)))),
  get_position: taking('', (_, { input }) => list(input.pointer())),
  move: taking('x y absolute duration', ({ x, y, absolute = true, duration }, lowering) => {
    if (typeof absolute !== 'boolean') notImported('this value of "absolute"');
    glide(lowering, { to: [int(lowering, x), int(lowering, y)], isRelative: !absolute, seconds: duration });
  }),
});
