// Scripts that start real programs. The same text must be typed or copied by bash and by the macro.

import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { flattenSteps } from '../../macro/walk';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { importMacro } from '../import';

const FILES = { ended: 'a b\nc\n', open: 'a b\nc', blank: 'a\n\n\n', show: '#!/bin/sh\nprintf "<%s>" "$@" $#\n' };
/** Both stand-ins print what they would type or copy. */
const STAND_INS = `exec 3>&1 >/dev/null
xdotool() { if [ "$2" = --file ]; then cat "$3"; else printf %s "$2"; fi >&3; }
xclip() { cat \${3:+"$3"} >&3; }
`;

function setUp(): { fake: FakeDesktop; folder: string; play: (script: string, args?: string[]) => Promise<string> } {
  const folder = mkdtempSync(path.join(tmpdir(), 'pianola-shell-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(path.join(folder, 'inner'));
  const fake = new FakeDesktop();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(path.join(folder, name), text, { mode: 0o755 });
  for (const name of [
    'sh',
    'bash',
    'cat',
    'sort',
    'test',
    'pwd',
    'wc',
    'grep',
    'head',
    'tr',
    'kill',
    'cksum',
    'printf',
    './show',
  ])
    fake.processes.install(name, ({ command = [], cwd = '', input }) => {
      const options = { cwd: path.resolve(folder, cwd), input, encoding: 'utf8' } as const;
      const { status, stdout } = spawnSync(command[0]!, command.slice(1), options);
      return { exitCode: status ?? 1, stdout };
    });
  async function play(script: string, args: string[] = []): Promise<string> {
    const { macro, problems } = importMacro(`xdotool type :\n${script}`, { kind: 'xdotool' });
    expect(problems).toEqual([]);
    // A line break would be typed as Enter, so the texts are collected as notifications.
    for (const { step } of flattenSteps(macro.steps))
      if (step.do === 'type' || step.do === 'copy')
        Reflect.deleteProperty(Object.assign(step, { do: 'notify' }), 'interval');
    const shown: string[] = [];
    fake.desktop.notifications.show = async ({ text }) => void shown.push(text);
    const variables = new Map(args.map((arg, i) => [`argument-${i + 1}`, arg]));
    const { outcome } = await fake.play(macro, { variables });
    return outcome === 'done' ? shown.join('').slice(1) : outcome;
  }
  return { fake, folder, play };
}

describe.runIf(process.platform === 'linux')('with real programs', () => {
  test.each([
    'xdotool type "$(./show $1 "$1" x$1 ${2:-})"',
    'xdotool type "$(./show "$@" end)"',
    'xdotool type "$(sort blank; true)|$(cat blank blank)|"',
    'for f in ended open blank; do cat $f | xclip -selection clipboard; xdotool type "|"; done',
    'for f in ended open; do xclip -sel c < $f; xclip -sel c $f; xdotool type --file $f; done',
    String.raw`a=$(sort <<< 'a\nb\tc'); echo -e "$a" | xclip -selection clipboard`,
    'sort open | wc -l | xclip -selection clipboard',
    'sort -r ended | while read -r a b; do xdotool type "$b,$a;"; done',
    'for w in $(sort ended); do [ $w = b ] && continue; xdotool type "<$w>"; done',
    `IFS=$'\\n'; for w in $(sort ended); do xdotool type "<$w>"; done`,
    'a=($(sort ended)); i=$(sort ended | wc -l); xdotool type "$a|${a[1]}|${a[i]}|${a[3]}|"',
    String.raw`a=$(sort <<< 'a\nb'); printf "<$a>" | xclip -selection clipboard`,
    String.raw`xdotool type "$(head -c 3 < /dev/zero | tr '\0' x)"`,
    'xdotool type "$(./show *en* "*" absent* "$1"*)"',
    'for f in *en* inner/*; do xdotool type "<$f>"; done',
    'cd inner; for f in ../b*; do xdotool type "<${f##*/}>"; done',
    'for f in $(ls *n*d); do xdotool type "<$f>"; done',
    'a=($(sort ended)); a+=(d); for w in "${a[@]}"; do xdotool type "<$w>"; done; xdotool type "${#a[@]} ${a[*]}"',
    'for f in open x y; do [ -e $f ] || m+=("$f"); done; ((${#m[@]} > 0)) && xdotool type "${#m[@]}: ${m[*]}"',
    'm=(); for f in open x; do [ -e $f ] || m+=($f); done; xdotool type "${#m[@]}${m[0]}"',
    'while [ $# -gt 0 ]; do case $1 in "a  b") v=$2; shift;; *) w=$1;; esac; shift; done; xdotool type "$v|$w|$#"',
    'set -- "$@"; shift 2; xdotool type "$#$1"',
    'n=$(sort ended | wc -c); xdotool type "$(printf "%x|%3d|%-3s|" $((n * 7)) $n "$n")"',
    'xdotool type "$(head -c 2 open | cksum)"',
    'xdotool type "$(cat absent 2>/dev/null)|$(cat absent || echo 0)|$(cat open 2>/dev/null)"',
    'while read -r line; do ((n++)); done < <(sort ended); xdotool type $n',
    'while IFS= read -r -n1 c; do xdotool type "<$c>"; done < <(sort ended); while read -rn 1 c; do xdotool type "<$c>"; done <<< "$1"',
    'while read -r -N 1 c; do xdotool type "<$c>"; done <<< "a b"',
    'cd absent && xdotool type wrong; xdotool type end',
    'cd inner || exit; xdotool type "${PWD##*/}"',
  ])('%s', async (script) => {
    const { folder, play } = setUp();
    for (const args of script.match(/\$[1@]/) ? [[''], ['a  b', 'c'], ['o*n; $(pwd) "\'']] : [[]]) {
      const given = script.includes('$@') ? args.filter(Boolean) : args;
      const bash = spawnSync('bash', ['-c', STAND_INS + script, 'script', ...given], { cwd: folder, encoding: 'utf8' });
      expect(await play(script, args)).toBe(bash.stdout);
    }
  });

  test('a background job writes to its file, and a missing program stops the macro', async () => {
    const { play } = setUp();
    expect(await play('nohup ./show $1 > log 2>&1 &\nxdotool type "$(sort log)"', ['a b'])).toBe('<a><b><2>');
    expect(await play('./absent $1 &\nxdotool type a', ['a'])).toMatch(/exit/);
  });

  test.each([
    'sort absent',
    'sort absent; xdotool type a',
    'sort absent | wc -l; xdotool type a',
    'xdotool type "$(sort absent)"',
    'sort absent && xdotool type a',
    'f() { sort absent || return 3; }; f',
    'grep absent open',
    'for i in 1 2; do grep absent open; done',
    'i=0; while ((i++ < 2)); do grep absent open; done',
    'set -o pipefail; grep absent open | wc -l',
    'trap "xdotool type a" EXIT; grep absent open',
    'a=$(./absent $1); [ -z "$a" ]; xdotool type a',
    'xdotool exec --sync sort absent; xdotool type a',
  ])('%j fails', async (script) => {
    expect(await setUp().play(script, ['x'])).toMatch(/exit|failed|could not be started/);
  });

  test.each([
    'sort absent || true; xdotool type a',
    'sort absent; [ $? = 0 ] || xdotool type a',
    'grep absent open; xdotool type a',
    'a=$(sort absent); [ -z "$a" ] && xdotool type a',
    'xdotool type a; if sort absent; then xdotool type b; fi',
    'xdotool type a; while sort absent; do xdotool type b; done',
    'xdotool type a; [ -e absent ] && xdotool type b',
  ])('%j provides for the failure', async (script) => {
    expect(await setUp().play(script)).toBe('a');
  });

  test('the script can wait for a background job, and end one', async () => {
    const { play } = setUp();
    expect(await play(`sh -c 'sleep 0.2; echo late > log' & wait; xdotool type "$(sort log)"`)).toBe('late');
    expect(await play('tail -f open & job=$!; kill $job && xdotool type ended; wait $job')).toBe('ended');
  });

  test('a file of the system is read with cat, even if a part of its path is computed', async () => {
    expect(await setUp().play('xdotool type "$(cat /proc/"$1"/comm)"', ['self'])).toBe('cat');
  });

  test('the folder of the script stays the same after cd', async () => {
    const { play } = setUp();
    expect(await play('cd inner; here=$(dirname "$0"); xdotool type "$(sort "$here/open")"')).toBe('a b\nc');
  });

  test('the macro stops where sudo would ask for a password', async () => {
    const { fake, play } = setUp();
    let exitCode = 0;
    fake.processes.install('sudo', () => ({ exitCode }));
    expect(await play('sudo -u pi viewer &\nxdotool type a')).toBe('a');
    expect(fake.processes.started.at(-1)!.command).toEqual(['sudo', '-n', '-u', 'pi', 'viewer']);
    expect(fake.processes.started.at(-2)!.command!.slice(-3)).toEqual(['command -v "$1"', 'sh', 'viewer']);
    exitCode = 1;
    expect(await play('sudo -u pi viewer &\nxdotool type a')).toMatch(/sudo/);
  });
});
