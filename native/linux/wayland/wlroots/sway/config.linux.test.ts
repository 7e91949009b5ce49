import fc from 'fast-check';
import { expect, test } from 'vitest';
import { combinationsIn } from './config';

function read(text: string, files: Record<string, string> = {}): string[] {
  return [...combinationsIn('config', text, (name) => (name in files ? [[name, files[name]!]] : []))];
}

test('reads bindings with variables, flags, blocks and continued lines', () => {
  const config = `
    set $mod Mod4
    set $mod2 Alt
    # bindsym $mod+z kill
    bindsym $mod+Shift+Q kill
    bindsym --locked Ctrl+$mod2+f5 \\
      exec true
    bindcode $mod+38 kill
    bindsym --to-code {
      $mod+Return exec foot
      $mod+x kill
    }
    unbindsym $mod+x`;
  expect(read(config)).toEqual(['mod4+shift+0x71', 'control+mod1+0xffc2', 'mod4+38', 'mod4+0xff0d']);
});

test('leaves out the bindings of other modes and of bars', () => {
  const config = 'mode "resize" {\nbindsym F1 nop\n}\nbar\n{\nbindsym F2 nop\n}\nmode "default" {\nbindsym F3 nop\n}';
  expect(read(config)).toEqual(['0xffc0']);
});

test('reads each included file once, with the variables so far', () => {
  const files = { keys: 'bindsym $mod+a nop\ninclude keys\ninclude config', config: 'bindsym b nop' };
  expect(read('set $mod Super\ninclude keys\ninclude missing', files)).toEqual(['mod4+0x61']);
});

test('no text before it hides a binding, unless that text opens a block or continues its line', () => {
  const word = fc.constantFrom('set', '$a', '$a+', 'bindsym', 'bindcode', 'include', 'mode', '}', '"', '+', '--x', 'é');
  const lines = fc.array(fc.array(word).map((words) => words.join(' ')));
  const property = fc.property(lines, (before) => {
    expect(read([...before, 'bindsym Mod4+F1 nop'].join('\n'))).toContain('mod4+0xffbe');
  });
  fc.assert(property, { seed: 17, numRuns: 200 });
});
