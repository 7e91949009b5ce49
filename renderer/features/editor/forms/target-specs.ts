import type { ElementFingerprint, RecordedLook, WindowMatch } from '../../../../core/macro/target';
import { quote } from '../../../../core/base/text/format';
import { ROLE_WORDS } from '../../../../core/model/elements/words';
import { WINDOW_TYPES } from '../../../../core/model/window';
import {
  PATTERN_HINT,
  PLACEHOLDER_CONDITION,
  PLACEHOLDER_TARGET,
  PLACEHOLDER_WINDOW,
} from '../../../../core/macro/steps/field';
import * as spec from './spec';
import type { Alternative, CardKind, FieldSpec, Spec, Values } from './spec';

const advanced = true;
const required = true;
const halfWidth = true;

const asCard = (card: CardKind, group: FieldSpec): FieldSpec => ({ ...group, card }) as FieldSpec;

const WINDOW: Spec[] = [
  spec.text('title', 'Title', { hint: PATTERN_HINT }),
  spec.text('class', 'Class'),
  spec.text('process', 'Program'),
  spec.check('focused', 'It has the focus'),
  spec.check('visible', 'It is not minimised or on another workspace'),
  spec.text('saved', 'Remembered as', { hint: 'The name from "Remember a window"' }),
  spec.text('like', 'Among several, the title most like'),
  spec.choice('type', 'Kind of window', ['any', ...WINDOW_TYPES]),
  spec.number('pid', 'Process number'),
  spec.number('popup', 'Open menu, by depth'),
  {
    kind: 'kept',
    name: 'twin',
    label: 'Among windows with this title',
    describe: ({ index, of }: NonNullable<WindowMatch['twin']>) => `Number ${index + 1} of ${of}, from the oldest`,
  },
];

/** A standalone window field has its own Pick button. A window inside a target is picked with the target. */
export const window = (name: string, label: string, extra?: Partial<FieldSpec>): FieldSpec =>
  asCard(
    'window',
    spec.group(name, label, () => WINDOW, PLACEHOLDER_WINDOW, extra),
  );

const REGION = ['x', 'y', 'width', 'height'].map((name, i) =>
  spec.number(name, ['Left', 'Top', 'Width', 'Height'][i]!, { required }),
);
export const region = (extra?: Partial<FieldSpec>): FieldSpec =>
  spec.group('region', 'Region', () => REGION, { x: 0, y: 0, width: 400, height: 300 }, { advanced, ...extra });

const WILDCARDS = '{n} is any number, and * any text';
const CONTEXT: Spec[] = [
  spec.text('title', 'Page title', { hint: WILDCARDS }),
  spec.text('address', 'Page address', { hint: WILDCARDS }),
  spec.text('heading', 'Page heading', { hint: WILDCARDS }),
  spec.text('dialog', 'The dialog says', { hint: WILDCARDS }),
];

export const page = (name: string, label: string, extra?: Partial<FieldSpec>): FieldSpec =>
  asCard(
    'page',
    spec.group(name, label, () => CONTEXT.slice(0, -1), {}, extra),
  );

const TARGET: Spec[] = [
  spec.phrase('element', 'Element', { hint: 'button[name="OK"]' }),
  spec.text('picture', 'Picture'),
  spec.text('text', 'Text on the screen', { hint: PATTERN_HINT }),
  spec.number('x', 'X'),
  spec.number('y', 'Y'),
  spec.check('frame', "X and Y count from the window's outer corner"),
  spec.number('threshold', 'Likeness, 0 to 1'),
  spec.group('offset', 'Place in the element', () => [spec.place('x', 'Across'), spec.place('y', 'Down')], {
    x: '50%',
    y: '50%',
  }),
  region(),
  spec.group('window', 'Window', () => WINDOW, PLACEHOLDER_WINDOW),
  spec.group('context', 'Page or dialog', () => CONTEXT, {}),
  {
    kind: 'kept',
    name: 'look',
    label: 'If it has moved',
    describe: ({ beside, text = beside }: RecordedLook) =>
      `Found by ${text ? `the words ${quote(text)}` : 'what is drawn near it'}`,
  },
  {
    kind: 'kept',
    name: 'kin',
    label: 'If renamed',
    describe: ({ role, name, count }: ElementFingerprint) =>
      count === undefined
        ? `Followed if it is still the ${ROLE_WORDS[role]} ${quote(name)}, spelt otherwise`
        : `Known only as one of ${count} like it`,
  },
];

export const target = (name = 'target', label = 'Target', extra?: Partial<FieldSpec>): FieldSpec =>
  asCard(
    'target',
    spec.group(name, label, () => TARGET, PLACEHOLDER_TARGET, extra),
  );

const targetOf = (before: Values): unknown => before.present ?? before.absent ?? PLACEHOLDER_TARGET;
const parts = (before: Values): unknown => before.all ?? before.any ?? [before];

const combination = (name: string, label: string): Alternative => ({
  label,
  specs: [{ kind: 'list', name, label: 'Conditions', required, item: condition('', 'Condition') }],
  start: (before) => ({ [name]: parts(before) }),
});

const CONDITION = (): Spec[] => [
  spec.either(
    'Holds if',
    {
      label: 'something is there',
      specs: [target('present', 'Target', { required })],
      start: (before) => ({ present: targetOf(before) }),
    },
    {
      label: 'something is not there',
      specs: [target('absent', 'Target', { required })],
      start: (before) => ({ absent: targetOf(before) }),
    },
    {
      label: 'a variable has a value',
      specs: [
        { kind: 'variable', name: 'variable', label: 'Variable', required },
        spec.text('is', 'Is', { hint: PATTERN_HINT }),
        spec.number('above', 'Above'),
        spec.number('below', 'Below'),
      ],
      start: () => ({ variable: 'name', is: 'yes' }),
    },
    {
      label: 'a formula is true',
      specs: [{ kind: 'formula', name: 'formula', label: 'Formula', required }],
      start: () => ({ formula: 'WEEKDAY(TODAY(), 2) <= 5' }),
    },
    {
      label: 'a pixel has a colour',
      specs: [
        spec.colour('color', 'Colour', { halfWidth }),
        spec.number('tolerance', 'Tolerance, 0 to 255'),
        spec.tool('pixel'),
        target('pixel', 'Pixel', { required }),
      ],
      start: () => ({ pixel: { x: 0, y: 0 }, color: '#ffffff' }),
    },
    {
      label: 'an expression is true',
      specs: [spec.lines('code', 'TypeScript expression')],
      start: () => ({ code: 'new Date().getHours() < 12' }),
    },
    combination('all', 'all of several hold'),
    combination('any', 'any of several holds'),
    {
      label: 'another does not hold',
      specs: [condition('not', 'The other condition')],
      start: (before) => ({ not: before }),
    },
  ),
];

export function condition(name = 'condition', label = 'Condition'): FieldSpec {
  return spec.group(name, label, CONDITION, PLACEHOLDER_CONDITION, { required });
}
