import { createHash } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { removeWithDesktop } from '../support/desktop';
import type { ChoreEnvironment, RunSetup } from './chore';
import { writeFiles } from './files';

export const OFFICE_SIZES = { recorded: { width: 1100, height: 720 }, moved: { width: 1200, height: 600 } };

const NAMESPACES = ['office', 'table', 'text', 'style']
  .map((name) => `xmlns:${name}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`)
  .concat('xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0"')
  .join(' ');

const { width, height } = OFFICE_SIZES.recorded;
const WINDOW = ['ooSetupFactoryWindowAttributes', `80,60,${width},${height};1;0,0,0,0;`] as const;
const factory = (name: string): string =>
  `Setup/Office/Factories/org.openoffice.Setup:Factory['com.sun.star.${name}Document']`;

/** A profile that has been used before: no tip of the day, no release notes, and a remembered window size. */
const SETTINGS = [
  ['Office.Common/Misc', 'ShowTipOfTheDay', 'false'],
  ['Office.Common/Misc', 'FirstRun', 'false'],
  ['Setup/Product', 'ooSetupLastVersion', '99.0'],
  ['Setup/Office', 'ooSetupInstCompleted', 'true'],
  [factory('sheet.Spreadsheet'), ...WINDOW],
  [factory('text.Text'), ...WINDOW],
].map(
  ([path, name, value]) =>
    `<item oor:path="/org.openoffice.${path}"><prop oor:name="${name}" oor:op="fuse"><value>${value}</value></prop></item>`,
);

interface Document {
  /** A name that ends in .fods or .fodt. These formats are plain XML. */
  name: string;
  kind: 'spreadsheet' | 'text';
  styles?: string;
  body: string;
  facts(xml: string): string[];
}

/**
 * The socket on which LibreOffice listens for further starts with the same profile. It is in /tmp whatever TMPDIR says,
 * and stays there if LibreOffice is killed. Its name ends in a hash of the profile's address, with no leading zeros.
 */
function socketOf(profile: string): string {
  const hash = createHash('md5').update(`file://${profile}`, 'utf16le').digest();
  return `/tmp/OSL_PIPE_${process.getuid!()}_SingleOfficeIPC_${[...hash].map((byte) => byte.toString(16)).join('')}`;
}

export function openDocument(
  { home, documents }: Pick<ChoreEnvironment, 'home' | 'documents'>,
  document: Document,
): Omit<RunSetup, 'expected'> {
  const { name, kind, styles = '', body, facts } = document;
  const profile = join(home, 'libreoffice');
  removeWithDesktop(socketOf(profile), profile);
  rmSync(join(profile, '.lock'), { force: true });
  writeFiles(profile, {
    'user/registrymodifications.xcu': `<?xml version="1.0" encoding="UTF-8"?>
      <oor:items xmlns:oor="http://openoffice.org/2001/registry">${SETTINGS.join('\n')}</oor:items>`,
  });
  writeFiles(documents, {
    [name]: `<?xml version="1.0" encoding="UTF-8"?>
      <office:document ${NAMESPACES} office:version="1.3" office:mimetype="application/vnd.oasis.opendocument.${kind}">
      <office:automatic-styles>${styles}</office:automatic-styles>
      <office:body><office:${kind}>${body}</office:${kind}></office:body></office:document>`,
  });
  const path = join(documents, name);
  return {
    command: ['soffice', `-env:UserInstallation=file://${profile}`, '--norestore', '--nologo', path],
    title: name,
    facts: () => facts(readFileSync(path, 'utf8')),
  };
}

/** The attributes and the content of each element with this tag, which must not be nested in itself. */
export function elements(xml: string, tag: string): { attributes: string; content: string }[] {
  const pattern = new RegExp(`<${tag}((?: [^>]*?)?)(?:/>|>(.*?)</${tag}>)`, 'gs');
  return [...xml.matchAll(pattern)].map(([, attributes = '', content = '']) => ({ attributes, content }));
}

export const attribute = (attributes: string, name: string): string | undefined =>
  new RegExp(` ${name}="(.*?)"`).exec(attributes)?.[1];

export const plainText = (xml: string): string => xml.replace(/<.*?>/gs, '').trim();
