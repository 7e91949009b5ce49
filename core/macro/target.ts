import * as z from 'zod';
import { ROLES } from '../model/elements/roles';
import { WINDOW_TYPES } from '../model/window';
import * as field from './fields';

export const MAX_ANCESTORS = 8;
export const MAX_CONTEXT_LENGTH = 500;
const MAX_LANDMARKS = 8;

export const windowMatchSchema = z
  .strictObject({
    title: field.pattern.optional(),
    class: field.pattern.optional(),
    type: z.enum(WINDOW_TYPES).optional(),
    pid: z.int().min(1).optional(),
    process: field.pattern.optional().describe('The name of its program'),
    like: z.string().optional().describe('Among several matches, prefer the title that is most like this one'),
    twin: z
      .strictObject({ index: z.int().min(0), of: z.int().min(2) })
      .optional()
      .describe('Which of several windows with one title it is, from 0 for the oldest, and how many there must be'),
    popup: z.int().min(1).max(32).optional().describe('The open menu at this depth, instead of the window itself'),
    focused: z.literal(true).optional().describe('The window that has the focus when the step is played'),
    visible: z.literal(true).optional().describe('Only a window that is not minimised or on another workspace'),
    saved: field.windowName.optional().describe('The window that a "saveWindow" step saved under this name'),
  })
  .refine(({ like, twin, visible, ...match }) => Object.values(match).some((value) => value !== undefined), {
    error: 'needs a "title", "class", "process", "pid", "type", "popup", "focused" or "saved"',
  });

export const regionSchema = z.strictObject({
  x: field.coordinate,
  y: field.coordinate,
  width: field.size,
  height: field.size,
});

/** The JSON key of a fingerprint is `kin`. */
const fingerprintSchema = z
  .strictObject({
    role: z.enum(ROLES),
    name: z.string(),
    id: z.string().optional(),
    before: z.string().optional(),
    after: z.string().optional(),
    ancestors: z.array(z.string()).max(MAX_ANCESTORS).optional().describe('The named containers that it was in'),
    count: z.int().min(1).optional().describe('How many elements its ":nth" counted among'),
  })
  .describe('The element as recorded, with the names of its neighbours of the same role: how it is known if renamed');

const contextText = z.string().min(1).max(MAX_CONTEXT_LENGTH).optional();
export const contextSchema = z
  .strictObject({
    address: contextText.describe('The address of the web page'),
    title: contextText.describe('The title of the web page'),
    heading: contextText.describe('The first heading of the web page'),
    dialog: contextText.describe('The message of the dialog'),
  })
  .describe('The page or dialog that must be open. "{n}" stands for any number or code, and "*" for any text.');

const landmarkSchema = regionSchema.extend({
  inRow: z.literal(true).optional().describe('It may be anywhere on the same line as the first landmark'),
});
const lookSchema = z
  .strictObject({
    x: field.coordinate,
    y: field.coordinate,
    landmarks: z.array(landmarkSchema).min(1).max(MAX_LANDMARKS),
    text: z.string().optional().describe('The words of the landmarks as OCR read them, to name the target by'),
    beside: z.string().optional().describe('The same, where the point is only near them'),
    row: z.string().optional().describe('The words of the landmark that tells its row'),
  })
  .describe('Where the point lies in the picture, and the words or icons in the picture by which it is found again');

export const targetSchema = z
  .strictObject({
    element: field.element.optional(),
    offset: z.strictObject({ x: field.offset, y: field.offset }).optional().describe('Where in the element to act'),
    window: windowMatchSchema.optional(),
    x: field.coordinate.optional(),
    y: field.coordinate.optional(),
    frame: z.literal(true).optional().describe("x and y count from the window's outer corner, with its title bar"),
    picture: field.picture.optional(),
    text: field.pattern.optional().describe('Words on the screen, read by OCR'),
    threshold: z.number().min(0).max(1).optional().describe('How alike a picture must be, from 0 to 1'),
    region: regionSchema.optional().describe('Where to look for the picture or text'),
    look: lookSchema.optional(),
    kin: fingerprintSchema.optional(),
    context: contextSchema.optional(),
  })
  .refine((target) => (target.x === undefined) === (target.y === undefined), { error: 'needs both "x" and "y"' })
  .refine(({ frame, window, x }) => !frame || (window && x !== undefined), {
    error: 'needs a "window", "x" and "y" for "frame"',
  })
  .refine(({ frame, element, picture, text }) => !frame || (element ?? picture ?? text) === undefined, {
    error: 'has no use for "frame" with an "element", a "picture" or a "text"',
  })
  .refine(({ context, window }) => !context || window, { error: 'needs a "window" to check its "context" in' })
  .refine((target) => (target.element ?? target.picture ?? target.text ?? target.window ?? target.x) !== undefined, {
    error: 'needs an "element", a "picture", a "text", a "window", or "x" and "y"',
  });

export type ElementFingerprint = z.infer<typeof fingerprintSchema>;
export type Context = z.infer<typeof contextSchema>;
export type Landmark = z.infer<typeof landmarkSchema>;
export type RecordedLook = z.infer<typeof lookSchema>;
export type WindowMatch = z.infer<typeof windowMatchSchema>;
export type Target = z.infer<typeof targetSchema>;
/** A target whose selector takes no variables, or has been given their values. */
export type PlainTarget = Omit<Target, 'element'> & { element?: string };

/** A target's selector as it is written, with any `${name}` still in it. */
export function selectorText(element: NonNullable<Target['element']>): string {
  if (typeof element === 'string') return element;
  return 'formula' in element ? element.formula : element.template;
}

/** A target without its recorded fingerprint, picture and landmarks. */
export function withoutRecordedLook({ kin, picture, look, ...rest }: Target): Target {
  return rest;
}
