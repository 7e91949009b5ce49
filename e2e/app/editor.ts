import type { Locator } from '@playwright/test';
import type { Point } from '../../core/base/geometry';
import type { Step } from '../../core/macro/steps/registry';
import { expect, type App } from './app';

export const typing = (text: string, delay?: number): Step => ({ do: 'type', text, delay });

/** Summarises steps: the text of each `type` step, and the kind and contents of each block. */
export function summariseSteps(steps): string {
  return steps
    .map((step) =>
      (step.steps ?? step.then)
        ? `${step.do}(${summariseSteps(step.steps ?? step.then)})`
        : `${step.disabled ? '-' : ''}${step.text ?? step.template ?? step.do}`,
    )
    .join(' ');
}

/** Waits until the file of a macro holds such steps. */
export const saved = (app: App, name: string, steps: string) =>
  expect.poll(() => summariseSteps(app.home.read(name).steps)).toBe(steps);

/** A step's block on the roll, by its number from 1. */
export const block = (app: App, number: number) => app.page.locator(`.block[data-step="${number - 1}"]`);

/** Returns a point in an element, given as fractions of its width and height. */
export async function within(element: Locator, across = 0.5, down = 0.5): Promise<Point> {
  const { x, y, width, height } = (await element.boundingBox())!;
  return { x: x + width * across, y: y + height * down };
}

export async function drag({ page }: App, from: Point, to: Point): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
}

export async function addStep({ page }: App, label: string): Promise<void> {
  await page.getByRole('button', { name: 'Add step', exact: true }).click();
  await page.getByRole('combobox', { name: 'Add a step' }).fill(label);
  await page.keyboard.press('Enter');
}

/** The headings of the step list, which name windows and pages. */
export const placeHeadings = ({ page }: App) => page.locator('.step.place');

/** Shows the fields behind a card, such as its selector and its window's title. */
export async function showDetails(app: App, card = 'Target'): Promise<void> {
  await app.button(`Details: ${card}`).click();
}

export const code = ({ page }: App) => page.locator('.monaco-editor .view-lines');

/** Replaces the text in the code editor, as a paste does. */
export async function setCode(app: App, text: string): Promise<void> {
  await code(app).click();
  await app.inMain(({ clipboard }, value) => clipboard.writeText(value), text);
  await app.page.keyboard.press('Control+a');
  await app.page.keyboard.press('Control+v');
}
