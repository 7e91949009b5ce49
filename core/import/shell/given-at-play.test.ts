// Each operation gets its value when the macro plays. The macro must type what bash gives, or stop.

import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { importMacro } from '../import';
import { NUMBERS, TEXTS, differences } from '../../test-support/given-at-play';

const lines = (text: string): string[] => text.replaceAll('@{', '${').trim().split('\n');

const ON_TEXTS = lines(String.raw`
r="@{1/B/x}|@{1/b/1}|@{1//b/\$}|@{1//b/\\}|@{1/#a/\$1}|@{1/%b/2}|@{1//[a-b]/_}|@{1//./-}|@{1//?/x}"
r="@{1#*b}|@{1##* }|@{1%b*}|@{1%%,*}|@{1#?}|@{1%?}|@{1//\\/x}|@{1//\$/x}"
r=@{1^^}
r="@{1,,}|@{#1}|@{1:1:2}|@{1:2}|@{1:-none}|@{1:+some}"
r=; [ "$1" = 10 ] && r+=a; [[ $1 == *b* ]] && r+=b; [[ $1 =~ ^[0-9]+$ ]] && r+=c; [ -z "$1" ] && r+=d; [ "$1" = true ] && r+=e
case $1 in [a-b]*) r=1;; ?) r=2;; *.*) r=3;; *) r=4;; esac
read -r a b <<< "$1"; r="$a|$b"
IFS=, read -r a b <<< "$1"; r="$a|$b"
read a <<< "$1"; r=$a
r="$(echo "$1")|$(printf '%s.' "$1")"
r=$(echo -e "$1")
r=; for w in $1; do r+="($w)"; done
`);

const ON_NUMBERS = lines(String.raw`
r=$(($1+1))
r=$(($1))
n=$1; r="$((n / 2))|$((n % 3))|$((-n))|$((n * n))|$((n > 7))|$((!n))"
n=$1; r=$((2 ** n))
r=$((10#$1 + 1))
r=$(expr "$1" + 1)
r=no; [ "$1" -gt 8 ] && r=yes
r=no; [[ $1 -eq 8 ]] && r=yes
r=$(printf '%d|%04d' "$1" "$1")
r=$(printf '%.0f|%.1f' "$1" "$1")
`);

function givenByBash(script: string, values: string[]): string[] {
  const command = `for value; do (set -- "$value"; ${script}\nprintf %s "<$r>"); printf '\\0'; done`;
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  return execFileSync('bash', ['-c', command, 'script', ...values], { encoding: 'utf8', stdio: 'pipe', env }).split(
    '\0',
  );
}

describe.runIf(process.platform === 'linux').each([
  ['a text', ON_TEXTS, TEXTS],
  ['a number', ON_NUMBERS, NUMBERS],
])('with %s that is given at play time', (_, scripts, values) => {
  test.each(scripts)('%s', async (script) => {
    const { macro, problems } = importMacro(`#!/bin/bash\n${script}\nxdotool type "<$r>"`, { kind: 'xdotool' });
    expect(problems).toEqual([]);
    expect(await differences(macro.steps, values, givenByBash(script, values))).toEqual([]);
  });
});
