// Runs scripts in bash, with a stand-in for xdotool, and compares what they type with what their macros type.

import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { importMacro } from '../import';

/** `say` shows where each of its arguments starts and ends. */
const SAY = 'say() { for word in "$@"; do xdotool type "<$word>"; done; }\n';
const STAND_IN = 'exec 3>&1 >/dev/null; xdotool() { shift; printf %s "$@" >&3; }\n';

function typedByBash(script: string, args: string[]): string {
  const command = `${STAND_IN}${SAY}( ${script}\n); true`;
  return execFileSync('bash', ['-c', command, 'script', ...args], { encoding: 'utf8', stdio: 'pipe' });
}

function typist(): (script: string, args?: string[]) => Promise<void> {
  const fake = new FakeDesktop();
  const field = fake.open('Form', element('textbox', 'Text')).find('Text');
  return async (script, args = []) => {
    const { macro, problems } = importMacro(`${SAY}xdotool type :\n${script}`, { kind: 'xdotool' });
    expect(problems).toEqual([]);
    const target = { element: 'textbox' };
    await fake.play([
      { do: 'setValue', target, text: '' },
      { do: 'click', target },
    ]);
    const { error } = await fake.play(macro, { variables: new Map(args.map((arg, i) => [`argument-${i + 1}`, arg])) });
    expect(String(error ?? '')).toMatch(/^$|ends with an error/);
    expect(field.value).toBe(`:${typedByBash(script, args)}`);
  };
}

const SCRIPTS = String.raw`
a='x  y'; b=; say $a "$a" $b "$b" ''$b a$a"$a" \$a '$a' $'\x41'
IFS=,; a='x,,y z,'; say $a; set -- 1 2; say "$*"
a=(one "two three"); a+=(4); a[0]=1; say "@{a[@]}" @{a[*]} "@{a[*]}" @{#a[@]} @{a[-1]} "@{a[@]:1:1}" @{!a[@]}
declare -A m=([a]=1 ["b c"]="2 3"); m[z]=9; k="b c"; say "@{m[$k]}" @{m[a]} @{m[z]}
f=a/b.c/d.tar.gz; say @{f#*/} @{f##*/} @{f%.*} @{f%%.*} @{f/./-} @{f//./-} @{f:2:3} @{f: -2} @{#f} @{f^^} @{f//[a-c]/1}
e=; say @{u:-1} @{e:-2} "@{e-3}" @{u:=4} $u "@{u:+5}" "@{e:+6}"
i=7; say $((i/2)) $((-i/2)) $((-i%3)) $((i++)) $((++i)) $((i*=2)) $((2**3)) $((i>3?1:2)) $((010+0x10)) $((!i)) $[i-1]
let i=2 "j = i + 1"; let i++; declare -i k=i+j; k+=2; say $i $j $k $(expr $i \* 2)
say {1..3} {03..1} {a..c} x{a,b}y {1..10..4} {a} $(seq 3) $(seq 5 -2 1)
for i in {3..1}; do say $i; done; for i in $(seq 2 2 7); do say $i; done; for i in $(seq 0); do say no; done
for ((i=0; i<5; i++)); do [ $i = 1 ] && continue; ((i == 3)) && break; say $i; done; say $i
for a in 1 2; do for b in x y; do [[ $b == y ]] && continue 2; say $a$b; done; done
i=0; while [ $i -lt 3 ]; do i=$((i+1)); say $i; done; until ((i == 0)); do : $((i--)); say $i; done
true && say a || say b; false && say c || say d; ! true || say e; false; say $?; (exit 3); say $?
for w in ab b.c Z ''; do case $w in a*|Z) say 1;; *.?) say 2;; '') say 3;; *) say 4;; esac; done
if [ -z "$u" -a a != b ]; then say 1; elif true; then say 2; fi; [ $u = x ] || say 3; [ -n $u ] && say 4; [[ ab =~ ^a.$ ]] && say 5
f() { local a=$1; shift; g "$@"; return 2; }; g() { say $a $# "$1"; }; a=out; f in 'x y' z; say $? $a
f() { echo "$1-"; echo; }; a=$(f 1; f 2); say $a; a=1; (a=2; say $a); echo | a=3; say $a
printf -v a '%03d|%-3s|%s%%' 7 x y; say "$a" "$(printf '%s,' a b)" "$(echo -n a  b)" $(echo -e 'a\tb')
read a b <<< ' 1  2 3 '; say "$a" "$b"; IFS=: read -r -a c <<< 'x::y'; say "@{c[@]}"
printf 'a b\nc\n' | while read -r line; do say "$line"; done; say $(seq 5 | tail -n 2 | head -1)
c='xdotool type'; $c a b; eval "x=1; $c \$x"; echo q | xargs -I% echo % | { read v; say $v; }
a=1; trap 'say end $a' EXIT INT; a=2; (exit 1); say b
trap 'say end' EXIT; say a; exit 3; say b
set -e; false || say a; f() { false; say b; }; f && say c; false; say d
`
  .replaceAll('@{', '${')
  .trim()
  .split('\n');

const WITH_ARGUMENTS = String.raw`
say "$1" "@{2:-none}" $#; xdotool type "$*" $1
for i in $(seq 1 "@{3:-2}"); do say $((i * 2)); done
if [ "$1" = a ]; then x=1; elif [ -z "$2" ]; then x=2; else x=3; fi; say $x
[ $2 != x ] && say differs; [ "$3" -gt 2 ] 2>/dev/null && say big; say end
case "$1" in a) say A;; *\ *) say "@{1% *}" "@{1#* }" "@{1^^}" "@{1//b/_}";; esac
n=@{3:-1}; while ((n > 0)); do say $n; ((n--)); done
read -r a b <<< "$1"; say "$a" "$b"; for ((i = 0; i < @{#1}; i++)); do say "@{1:i:1}"; done
for w in $1; do say "$w"; done; for w in "$@"; do for v in 1 2; do say "$w$v"; done; done; for w; do say "$w"; break; done
v=no; while getopts vn: o; do v=yes; done; shift $((OPTIND - 1)); say $v "$1"
main() { [ $# -lt 2 ] && return 1; shift; say "$1"; }; main "$@" || say few
`
  .replaceAll('@{', '${')
  .trim()
  .split('\n');

describe.runIf(process.platform === 'linux')('a macro types what bash types', () => {
  test.each(SCRIPTS)('%s', (script) => typist()(script));

  test.each(WITH_ARGUMENTS)('with arguments: %s', async (script) => {
    const compare = typist();
    for (const args of [['a'], ['b c  d', 'x', '3'], ['b', 'y', '0']]) await compare(script, args);
  });

  test('here-documents', () =>
    typist()('a=1\nwhile read -r l; do say "$l"; done <<-E\n\t$a \\$a "b"\n\tE\nsay "$(cat <<\'E\'\n$a \\$\nE\n)"'));

  test('any mix of quotes and expansions', async () => {
    const compare = typist();
    const value = fc.string({ unit: fc.constantFrom(...'ab ,"$\\é'), maxLength: 5 });
    const expansion = fc.constantFrom(
      ...['$a', '${b}', '$1', '$@', '$*', '${c[@]}', '${c[*]}', '${a:-$b}', '${a#a}', '${b%% *}', '${#a}'],
      ...['$(echo $a)', '`echo "$b"`', '$((1+2))', '\\$', '\\\\', '\\"'],
    );
    const inQuotes = fc.array(fc.oneof(expansion, fc.constantFrom(' ', "'", '\\q', ',')), { maxLength: 3 });
    const part = fc.oneof(
      expansion,
      inQuotes.map((parts) => `"${parts.join('')}"`),
      value.map((text) => `'${text}'`),
      fc.constantFrom('-', '\\ ', ' ', ' ', '""{1,2}'),
    );
    await fc.assert(
      fc.asyncProperty(value, value, fc.array(part, { maxLength: 5 }), (a, b, parts) =>
        compare(`a='${a}'; b='${b}'; c=("$a" "$b"); set -- "$b" "$a"; say ${parts.join('')}`),
      ),
      { numRuns: 100 },
    );
  });
});

test.each(['[ -n $1 ]', '[ $1 ]', '[ $1 != x ]', '[ ! $1 = x ]', '[ -z $1 ]', '[ -n "$1" ]'])(
  '%s is what bash makes of it for one word and for several',
  async (condition) => {
    for (const argument of ['a', ' a ', 'a b', 'a\nb'])
      await typist()(`if ${condition}; then say yes; else say no; fi`, [argument]);
  },
);
