// The functions with which a test builds the element trees of its windows.

import type { Role } from '../../model/elements/roles';
import { FakeElement, type ElementProperties } from './machine/element';

/** Makes an element from its name or its properties, as in `element('button', { name: 'Save', onClick })`. */
export function element(
  role: Role,
  properties: string | Partial<ElementProperties> = '',
  ...children: FakeElement[]
): FakeElement {
  const given = typeof properties === 'string' ? { name: properties } : properties;
  return new FakeElement(role, { name: '', ...given }).append(...children);
}

/** The document of a web page, as a browser exposes it. */
export function webPage(url: string, title: string, ...children: FakeElement[]): FakeElement {
  return element('document', { name: title, nativeRole: 'document web', url }, ...children);
}
