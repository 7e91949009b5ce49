// The real xdotool and xte are the oracle: each script is run by bash, and then imported and played.

import { writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { openMousepad } from './support/mousepad';
import { PLACE, type Probe } from './support/probe';
import { test } from './support/test';
import type { Workplace } from './support/workplace';

/** What the probe has received, without its timing. */
async function effectOn(probe: Probe): Promise<{ text: string; pointer: object[] }> {
  const events = await probe.received('buttonDown', 'buttonUp', 'scroll');
  return {
    text: await probe.text(),
    pointer: events.map(({ kind, x, y, button, name, state }) => ({ kind, x, y, button, name, state })),
  };
}

async function imported({ desktop, pianola }: Workplace, script: string): Promise<string> {
  const [file, macro] = [desktop.newPath('.sh'), desktop.newPath('.pianola.json')];
  writeFileSync(file, script);
  const { code, stderr } = await pianola.run('import', file, '-o', macro);
  expect({ code, problems: stderr.match(/.*: line .*/g) }).toEqual({ code: 0, problems: null });
  return macro;
}

async function expectSameEffect(workplace: Workplace, body: string, text: string): Promise<void> {
  const { desktop, pianola, probe } = workplace;
  const { x, y } = probe.onScreen(PLACE.canvas);
  const script = `#!/bin/bash\nx=${x}; y=${y}\n${body}`;
  await desktop.run('bash', '-c', script);
  const original = await effectOn(probe);
  expect(original.text).toBe(text);
  expect(original.pointer).not.toEqual([]);
  const macro = await imported(workplace, script);
  await workplace.reset();
  await pianola.start(['play', macro]).succeeded();
  expect(await effectOn(probe)).toEqual(original);
}

test('loops, functions, searches and the pointer have the effect that they have with xdotool', ({ fresh }) =>
  expectSameEffect(
    fresh,
    `w=$(xdotool search --onlyvisible --name '^probe$' | head -n 1)
[ -n "$w" ] || exit 1
xdotool windowactivate --sync "$w"
tap() { for key in "$@"; do xdotool key $key; done; }
for i in {1..3}; do tap a $i; done
tap Space slash
xdotool keydown shift key b keyup shift
xdotool mousemove $x $y
eval $(xdotool getmouselocation --shell)
left=$(xdotool getmouselocation | cut -d' ' -f1 | sed 's/x://')
xdotool type " $((X - left))"
for ((i = 0; i < 2; i++)); do xdotool mousemove $((X + 40 * i)) $Y click 1; done
xdotool mousemove $((x - 90)) $y click 3 mousemove restore click 2
for angle in 90 200; do xdotool mousemove_relative --polar $angle 30 click 4; done
xdotool mousemove --window $w ${PLACE.canvas.x} ${PLACE.canvas.y} click --repeat 2 --delay 260 1
`,
    'a1a2a3/B 0',
  ));

test('windows and keys that are known only at play time get the same input', ({ fresh }) =>
  expectSameEffect(
    fresh,
    `for w in $(xdotool search --onlyvisible --name '^probe$'); do
  eval $(xdotool getwindowgeometry --shell $w)
  [ $WINDOW = "$(xdotool search --onlyvisible --name "$(echo ^probe | sort)")" ] && xdotool type same
  xdotool windowactivate --sync $(echo $WINDOW | sort) type " $((WIDTH > 0))"
  xdotool key $(echo z | sort) $(echo exclam | sort)
  [ "$(xdotool search --onlyvisible --all --pid $(xdotool getwindowpid $w) --name '^probe$')" = $w ] && xdotool type pid
  xdotool search --onlyvisible --classname "$(xprop -id $w WM_CLASS | cut -d'"' -f2)" > /dev/null && xdotool type name
  xdotool key --delay 200 y
  xdotool mousemove $(echo $x $y | sort) click $(echo 3 | sort)
  xdotool click 1 &
  sleep 0.5
done
`,
    'same 1z!pidnamey',
  ));

// GTK asks where the pointer is when it handles an event, so the script pauses before it moves on.
test('each command of xte has its effect, from arguments, a pipe and a here-document', ({ fresh }) =>
  expectSameEffect(
    fresh,
    `xte 'str Hi, x' 'key A' 'sleep 0' 'usleep 1000'
printf '%s\\n' 'keydown Shift_L' 'key b' 'keyup Shift_L' | xte
xte <<END
mousemove $x $y
mouseclick 3
mouseclick 5
usleep 200000
mousermove -60 10
mousedown 1
usleep 200000
mousemove $((x + 80)) $y
mouseup 1
END
`,
    'Hi, xaB',
  ));

test('a window in a variable gets the keys, and no other window does if it is missing', async ({ fresh }) => {
  const { desktop, pianola, probe } = fresh;
  const macro = await imported(
    fresh,
    `#!/bin/sh
win=$(xdotool search --class Mousepad | head -n 1)
xdotool windowactivate --sync "$win"
xdotool type "hello"
xdotool key --window "$win" Return
`,
  );
  expect(await pianola.run('play', macro, '--timeout', '300')).toMatchObject({ code: 1 });
  const mousepad = await openMousepad(desktop);
  await fresh.reset();
  await pianola.start(['play', macro]).succeeded();
  await fresh.user.presses('ctrl+s');
  await expect.poll(mousepad.saved).toBe('hello\n');
  expect(await probe.text()).toBe('');
  await mousepad.close();
});
