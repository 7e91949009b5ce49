import { expect, test } from 'vitest';
import { importMacro } from './import';
import { stepsOf } from './test-support/samples';
import { refuseByExtension } from './unsupported';

test.for([
  ['AutoHotkey', '#Requires AutoHotkey v2.0\nClick 10, 20\nSleep 300\n'],
  ['AutoHotkey', 'Click 10, 20\nSleep 300\n'],
  ['AutoHotkey', 'MouseMove 10, 20\nSleep 300\nClick\n'],
  ['AutoHotkey', 'Click\nSleep 300\nSend "a"\n'],
  ['AutoHotkey', '^!k::\nClick\nSleep 300\nreturn\n'],
  ['AutoIt', 'MouseClick("left", 10, 20)\nSleep(300)\nSend("a")\n'],
  ['DuckyScript', 'DELAY 300\nSTRING hello\nENTER\n'],
  ['Jitbit', 'DELAY : 300\nKeyboard : A : KeyDown\n'],
  ['PyAutoGUI', 'import time\nimport pyautogui as gui\ngui.click(10, 20)\n'],
  ['Python', 'import os\nos.system("xdotool key a")\n'],
  ['xte', 'mousemove 10 20\nmouseclick 1\n'],
])('%s is refused by its name: %j', ([name, text]) => {
  expect(() => importMacro(text)).toThrow(new RegExp(`this is an? ${name} .*as line \\d shows`));
});

test("a file's extension is enough", () => {
  expect(() => refuseByExtension('Login.AHK')).toThrow('an AutoHotkey script, as its name shows');
  expect(() => refuseByExtension('ahk')).not.toThrow();
});

test.for([
  'xdotool type "Send, F4::"\npython3 - <<END\nimport os\nEND\n',
  'type "Send, F4::"\nsleep 1\n',
  'String Send, F4::\n',
])('keywords of other formats do not confuse the detection of a supported file: %j', (text) => {
  expect(stepsOf(text)[0]).toEqual({ do: 'type', text: 'Send, F4::' });
});
