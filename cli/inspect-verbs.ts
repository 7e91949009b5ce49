import { InvalidArgumentError, type Command } from 'commander';
import type { Rect } from '../core/base/geometry';
import { parseMilliseconds } from './arguments';

export type LazyCommand = <Args extends unknown[]>(
  load: () => Promise<{ run: (...args: Args) => Promise<number> }>,
) => (...args: Args) => Promise<void>;

const APP = ['--app <name>', 'only this application, by its name or window class'] as const;

const wholeNumber =
  (least: number) =>
  (text: string): number => {
    if (/^-?\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number${least === -Infinity ? '' : `, ${least} or more`}.`);
  };

const collectList = (text: string, earlier: string[] = []): string[] => [...earlier, ...text.split(',')];

function parseThreshold(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 to 1, such as 0.8.');
}

function parseRegion(text: string): Rect {
  const form = /^(-?\d{1,6}),(-?\d{1,6}),([1-9]\d{0,5}),([1-9]\d{0,5})$/.exec(text);
  if (!form) throw new InvalidArgumentError('Write it as X,Y,WIDTH,HEIGHT, such as 0,0,800,600.');
  return { x: Number(form[1]), y: Number(form[2]), width: Number(form[3]), height: Number(form[4]) };
}

/** Adds the commands that inspect the desktop without changing it. */
export function addInspectVerbs(program: Command, verb: LazyCommand): void {
  program
    .command('windows')
    .description('list the windows, and whether each has accessible elements')
    .option('--json', 'print JSON')
    .action(verb(() => import('./commands/windows')));

  program
    .command('tree')
    .description('print the tree of accessible elements')
    .option(...APP)
    .option('--bounds', 'include where each element is')
    .option('--depth <n>', 'how many levels below the root (default: all)', wholeNumber(0))
    .option('--json', 'print JSON')
    .action(verb(() => import('./commands/tree')));

  program
    .command('find')
    .description('list the elements that a selector matches')
    .argument('<selector>', 'such as \'dialog >> button[name="Save"]\'')
    .option(...APP)
    .option('--json', 'print JSON')
    .action(verb(() => import('./commands/find')));

  program
    .command('locate')
    .description('list the places where a picture is on the screen, best first')
    .argument('<png>', 'the picture')
    .option('--threshold <n>', 'how alike a place must be, from 0 to 1 (default: 0.9)', parseThreshold)
    .option('--region <x,y,width,height>', 'look only there', parseRegion)
    .option('--json', 'print JSON')
    .action(verb(() => import('./commands/locate')));

  program
    .command('at')
    .description('show the element at a point, or under the pointer, with its selector')
    .argument('[x]', 'pixels from the left of the screen', wholeNumber(-Infinity))
    .argument('[y]', 'pixels from the top', wholeNumber(-Infinity))
    .option('--follow', 'follow the pointer with an outline, until SIGINT or SIGTERM')
    .option('--json', 'print JSON')
    .action(verb(() => import('./commands/at')));

  program
    .command('events')
    .description('print accessibility events as they come, until SIGINT or SIGTERM')
    .option(...APP)
    .option('--kind <kinds>', 'only these kinds, such as focus,windowOpen', collectList)
    .option('--selector <selector>', 'only events of the elements that match')
    .option('--count <n>', 'end after this many events', wholeNumber(1))
    .option('--timeout <ms>', 'end after this long', parseMilliseconds)
    .option('--json', 'print one JSON object on each line')
    .action(verb(() => import('./commands/events')));
}
