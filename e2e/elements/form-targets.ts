import type { Step } from '../../core/macro/steps/registry';
import { FORM_TITLE } from '../support/forms';

export const WINDOW = { title: `/${FORM_TITLE}$/` };
export const SAVE = 'button[name="Save"]';

/** A target in the form's window. */
export const inForm = (element: string) => ({ window: WINDOW, element });

export const click = (element: string): Step => ({ do: 'click', target: inForm(element) });
