import { expect, test } from 'vitest';
import { importMacro } from '../import';

const read = (body: string) => importMacro(`#!/bin/bash\nxdotool key F1\n${body}\n`, { kind: 'xdotool' });

test.for([
  ['xdotool click 1 & sleep 0.05; xdotool key F2', 'xte "mouseclick 1"; sleep 0.05; xdotool key F2'],
  ['xte "key F2" & echo sent; ((n++)); sleep 1; xte "key F3"', 'xte "key F2"; sleep 1; xte "key F3"'],
  ['(sleep 2; xte "key F2") & sleep 5; xte "key F3"', 'sleep 2; xte "key F2"; sleep 3; xte "key F3"'],
  ['f() { xte "key F2"; }; f & sleep 1; f', 'xte "key F2"; sleep 1; xte "key F2"'],
  ['(sleep 5; xdotool key F11) & viewer page', 'viewer page & sleep 5; xdotool key F11'],
  ['sleep 5 && xdotool key F11 & exec viewer', 'viewer & sleep 5; xdotool key F11'],
  ["xte 'sleep 15' 'key F11' & viewer; sleep 2s", 'viewer & sleep 15; xte "key F11"; sleep 2'],
  ['xdotool sleep 0.5 key F11 & viewer', 'viewer & sleep 0.5; xdotool key F11'],
  ['(cd /tmp && Viewer) & sleep 1; xte "key F2"', '(cd /tmp; Viewer & ); sleep 1; xte "key F2"'],
] as const)('the order of the input in %j is certain', ([body, plain]) => {
  const { macro, problems } = read(body);
  expect(problems).toEqual([]);
  expect(macro.steps).toEqual(read(plain).macro.steps);
});

test.for([
  '(sleep 2; xdotool key a) & sleep 1; xdotool key b',
  '(sleep 2; xdotool key a) & sleep $1; xdotool key b',
  'xdotool click --repeat 100 1 & sleep 1; xdotool key b',
  'xdotool type "$1" & sleep 1; xdotool key b',
  'while true; do xdotool key a; done & sleep 1; xdotool key b',
  '(viewer; xdotool key a) & sleep 1; xdotool key b',
  'xdotool key a & xdotool key b; sleep 1',
  'xdotool key a & viewer',
  "xte 'sleep 0.5' 'key a' & viewer",
  "xte 'sleep 5' 'key a' & viewer; sleep 1; xte 'key b'",
  '(sleep 5; xdotool key a) & viewer; xdotool key b',
  'xdotool key a & sleep 1; kill $!',
])('%j is a gap', (body) => expect(read(body).problems).toMatchObject([{ line: 3 }]));
