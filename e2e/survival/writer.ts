import type { Chore, Content, ChoreEnvironment } from './chore';
import { attribute, elements, OFFICE_SIZES, openDocument, plainText } from './libreoffice';

const TARGET = 'Payment is due in thirty days.';
const TARGET_POINT = { x: 310, y: 269, gnome48: { x: 310, y: 308 } };

/** A fact for each paragraph: its text, and its alignment unless that is the usual one. */
function paragraphFacts(xml: string): string[] {
  const alignments = new Map(
    elements(xml, 'style:style').map(({ attributes, content }) => [
      attribute(attributes, 'style:name'),
      attribute(content, 'fo:text-align'),
    ]),
  );
  return elements(xml, 'text:p').map(({ attributes, content }) => {
    const alignment = alignments.get(attribute(attributes, 'text:style-name') ?? '');
    return plainText(content) + (alignment ? ` (${alignment})` : '');
  });
}

/** Changed: a paragraph is inserted above the target. Gone: the target is missing, and the next one has its place. */
function openLetter(place: ChoreEnvironment, content: Content) {
  const middle = { recorded: [TARGET], changed: ['We have moved to Mill Lane.', TARGET], gone: [] }[content];
  const paragraphs = ['Dear customer,', 'Thank you for your order.', ...middle, 'Please keep this letter safe.', 'Ada'];
  const body = paragraphs.map((text) => `<text:p>${text}</text:p>`).join('');
  return openDocument(place, { name: 'letter.fodt', kind: 'text', body, facts: paragraphFacts });
}

export const centreParagraph: Chore = {
  name: 'writer-centre',
  sizes: OFFICE_SIZES,
  prepare: (place, content) => ({ ...openLetter(place, content), expected: [`- ${TARGET}`, `+ ${TARGET} (center)`] }),
  async perform(person, { system }) {
    await person.clicks(TARGET_POINT);
    // In the newer version, the toolbar has no room for the button.
    if (system === 'gnome48') await person.presses('ctrl+e');
    else await person.clicks({ x: 1004, y: 83 });
    await person.clicks({ x: 107, y: 45, gnome48: { x: 106, y: 82 } });
  },
};

export const extendParagraph: Chore = {
  name: 'writer-append',
  sizes: OFFICE_SIZES,
  prepare: (place, content) => ({ ...openLetter(place, content), expected: [`- ${TARGET}`, `+ ${TARGET} No cash.`] }),
  async perform(person) {
    await person.clicks(TARGET_POINT);
    await person.presses('End');
    await person.types(' No cash.');
    await person.presses('ctrl+s');
  },
};
