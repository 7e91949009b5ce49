// A step definition holds all the data about one kind of step. The code that plays the step is its handler, in
// core/play/handlers/, so that the editor and the exporters can read definitions without loading the player.

import * as z from 'zod';
import type { Capability } from '../../model/capabilities';
import type { TextValue } from '../fields';
import * as field from './field';
import { optional, type Field } from './field';
import type { Wording } from './wording';

/** The groups of the step reference, which are also the lanes of the roll. */
export const FAMILIES = { window: 'Windows', pointer: 'Pointer', keys: 'Keys', wait: 'Waits', logic: 'Logic' };
export type Family = keyof typeof FAMILIES;

/** What the player, the editor and the exporters must know of a step's behaviour. */
export type Trait =
  /** It does not touch the pointer, keyboard, clipboard or windows, so another run may use them meanwhile. */
  | 'passive'
  /** It waits for a person or a program, so the default timeout does not apply. */
  | 'noDefaultTimeout'
  /** A pop-up cannot disturb it, so watchers need not look before it. */
  | 'ignoresPopups'
  /** The user or another program may use the keyboard and pointer during it. */
  | 'handsOver'
  /** It changes or inspects windows, so later keys go to whichever window has the focus then. */
  | 'unbindsKeys'
  /** It starts a program or runs code, which may open windows and write files. */
  | 'startsPrograms'
  /** It changes files, or waits while another program does. */
  | 'changesFiles'
  /** It plays a macro or runs code, which may do anything that a step can. */
  | 'runsOtherSteps'
  /** The names of the variables that it sets are known only at run time. */
  | 'setsUnknownVariables'
  /** It acts in its own target or window, or else in the window that has the focus. */
  | 'usesFocus'
  /** It gives a window the focus. */
  | 'givesFocus'
  /** It presses a button or turns the wheel, at its target or else where the pointer is. */
  | 'pressesButtons'
  /** It depends on where earlier steps left the pointer. */
  | 'usesPointerPosition'
  /** It may put the pointer somewhere. */
  | 'placesPointer'
  /** It looks at the screen, where a window of ours could be in the way. */
  | 'readsScreen'
  /** It only completes or leads up to another step, so the roll draws it close to the step before. */
  | 'minor'
  /** It leaves a loop or ends the run. */
  | 'leaves'
  /** It is a block that plays its steps repeatedly, and that `break` leaves. */
  | 'loop'
  /** It is a block that gives its steps variables or an origin, so it is played when only they are selected. */
  | 'providesScope';

export interface ProgramPermission {
  kind: 'program';
  command?: TextValue[];
  shell?: string;
  cwd?: TextValue;
  env?: Record<string, TextValue>;
  input?: TextValue;
}

/** Something that the user must allow before a macro from elsewhere is played. */
export type Permission =
  | ProgramPermission
  | { kind: 'code'; code: string }
  | { kind: 'script'; file: string }
  /** The prompt shows `action` and then the path. With `mayRun`, a change to a script at that path asks again. */
  | { kind: 'file'; action: string; path: TextValue; mayRun?: boolean };

/** How the TypeScript export writes a step. Arguments and options are named by the step's fields. */
export interface ApiCall<Name extends string = string> {
  /** The function of the script API. */
  call?: string;
  /** The method to call on the step's `target` instead, if the step has one. */
  method?: string;
  /** `text` stands for `template` and `formula` too. */
  args?: Name[];
  options?: (Name | 'timeout')[];
  /** The field that names the variable for the call's result. */
  result?: Name;
}

export type Fields = Record<string, Field>;
type ValueOf<Each> = Each extends Field<infer Value> ? Value : never;
type OptionalName<All> = { [Name in keyof All]: undefined extends ValueOf<All[Name]> ? Name : never }[keyof All];
type Flatten<Parts> = { [Name in keyof Parts]: Parts[Name] };

/** The object that a set of fields describes. */
export type ValuesOf<All> = Flatten<
  { [Name in Exclude<keyof All, OptionalName<All>>]: ValueOf<All[Name]> } & {
    [Name in OptionalName<All>]?: ValueOf<All[Name]>;
  }
>;

/** `Own` is a step's own fields: those apart from `do` and the common ones. */
export interface StepDefinition<Own, Name extends string = keyof Own & string> {
  /** The format version that introduced this kind. A macro that uses it is saved with at least that version. */
  since: number;
  family: Family;
  /** Its name in the editor. */
  title: string;
  /** A few words that follow the title in the editor's step menu. */
  summary: string;
  /** What it does, in full sentences, for the step reference. */
  description: string;
  /** In the order in which they are saved. */
  fields: Fields;
  /** The fields that come first in the editor. The others follow in their order, with targets and windows last. */
  formOrder?: Name[];
  /** The example of the step reference. */
  example: Own;
  /** What the editor adds, if that is not the example. It must be valid, because a macro is saved after every change. */
  starter?: Own;
  /** Checks how the fields go together. Returns the problem, as words that can follow "step 3 (click)". */
  validate?(step: Own): string | { field: Name; message: string } | undefined;
  /** The step as a sentence. `words` names its targets and values, either for a log or for the app. */
  describe(step: Own, words: Wording): string;
  /** How long it is planned to take at normal speed, without its delay or any waiting. The default is 0. */
  duration?(step: Own): number;
  /** What the trust prompt asks about. `summary` completes "The app asks first, because this step …". */
  permissions: 'none' | { summary: string; of(step: Own): Permission[] };
  /** What the desktop must allow, or the step cannot work at all. The needs of its conditions are added to these. */
  needs: readonly Capability[] | ((step: Own) => readonly Capability[]);
  traits: readonly Trait[] | ((step: Own) => readonly Trait[]);
  /** Leave it out if the script API has no function for the step, or the export has code of its own for it. */
  api?: ApiCall<Name>;
}

/** Defines a kind of step. Its name in a macro file is the key under which the registry lists it. */
export function defineStep<All extends Fields>(
  definition: { fields: All } & NoInfer<StepDefinition<ValuesOf<All>>>,
): StepDefinition<ValuesOf<All>> {
  return definition;
}

/** The fields that every step may have. */
export const COMMON_FIELDS = {
  delay: optional(field.duration('Pause before', 'The pause before the step.', { hint: '0' })),
  jitter: optional(
    field.duration('Random extra', 'Adds a pause of random length, up to this long.', { advanced: true }),
  ),
  timeout: optional(
    field.duration('Time limit', 'How long the step may wait. The default is 10 seconds.', { hint: 'Default' }),
  ),
  fallback: optional(
    field.choice(
      'If the element never comes',
      'If the element is not found, the step uses its recorded position instead of failing.',
      ['point'],
      {
        schema: z.literal('point'),
        unsetLabel: 'fail',
        advanced: true,
      },
    ),
  ),
  retry: optional(
    field.wholeNumber('Further tries', 'How many more times to try if the step fails.', [0, 1000], { advanced: true }),
  ),
  onError: optional(
    field.choice(
      'If it fails',
      'Whether to stop the run (the default), go on, or leave the loop if the step still fails.',
      ['stop', 'continue', 'break'],
      { advanced: true },
    ),
  ),
  disabled: optional(field.flag('Disabled', 'Skips the step, and all the steps inside it.', { advanced: true })),
  comment: optional(field.text('Comment', 'A note for the reader.', { advanced: true })),
};

export type CommonFields = ValuesOf<typeof COMMON_FIELDS>;
