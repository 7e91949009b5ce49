import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CLI } from '../support/paths';
import { macroText } from '../support/pianola';
import { Running } from '../support/process';
import { CASES, type Kind } from './formula-cases';

const ERROR = '#error';
/** LibreOffice computes in binary, and shows 15 digits. */
const TOLERANCE = 1e-13;
const PREFIXES = { 'COM.MICROSOFT.': /\b(CONCAT|TEXTJOIN|IFS|SWITCH|ENCODEURL)\(/g, 'ORG.LIBREOFFICE.': /\bREGEX\(/g };
const AS_TEXT: Record<Kind, (formula: string) => string> = {
  text: (formula) => formula,
  number: (formula) => `TEXT((${formula})+0;"0.00000000000000E+00")`,
  truth: (formula) => `IF(${formula};"TRUE";"FALSE")`,
  date: (formula) => `TEXT(${formula};"yyyy-mm-dd")`,
  time: (formula) => `TEXT(${formula};"hh:mm:ss")`,
};

/** Letters in a format need quotes, arithmetic is exact in decimals, and more ways to write a date are understood. */
const DELIBERATE = [
  'TEXT("abc", "@ x") is #error, but in LibreOffice abc x',
  'FIXED(1.005, 2) is 1.01, but in LibreOffice 1.00',
  'TEXT(1.005, "0%") is 101%, but in LibreOffice 100%',
  'DATEVALUE("5 March 2024") is 2024-03-05, but in LibreOffice #error',
];

const cases = Object.entries(CASES).flatMap(([kind, formulas]) => formulas.map((formula) => ({ kind, formula })));
const folder = mkdtempSync(join(tmpdir(), 'pianola-oracle-'));
afterAll(() => rmSync(folder, { recursive: true }));

const env = { PATH: process.env.PATH, HOME: folder, LANG: 'en_US.UTF-8' };
const run = (program: string, ...args: string[]) => new Running(spawn(program, args, { cwd: folder, env })).succeeded();
const linesOf = (name: string) => readFileSync(join(folder, name), 'utf8').split('\n').slice(0, -1);

function inOpenFormula({ kind, formula }): string {
  let text = formula.replace(/"[^"]*"|,/g, (found) => (found === ',' ? ';' : found));
  for (const [prefix, names] of Object.entries(PREFIXES)) text = text.replace(names, `${prefix}$&`);
  return `of:=IFERROR(${AS_TEXT[kind](text)};"${ERROR}")`.replace(/[&<"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

async function askLibreOffice(): Promise<string[]> {
  const rows = cases.map(
    (each) => `<table:table-row><table:table-cell table:formula="${inOpenFormula(each)}"/></table:table-row>`,
  );
  const namespaces = Object.entries({ office: '1.0', table: '1.0', of: '1.2' })
    .map(([name, version]) => `xmlns:${name}="urn:oasis:names:tc:opendocument:xmlns:${name}:${version}"`)
    .join(' ');
  writeFileSync(
    join(folder, 'sheet.fods'),
    `<?xml version="1.0" encoding="UTF-8"?>
    <office:document ${namespaces} office:version="1.3" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
    <office:body><office:spreadsheet><table:calculation-settings table:use-wildcards="true"
    table:use-regular-expressions="false" table:search-criteria-must-apply-to-whole-cell="false"/>
    <table:table table:name="Cases">${rows.join('\n')}</table:table></office:spreadsheet></office:body></office:document>`,
  );
  const tabsInUtf8 = 'csv:Text - txt - csv (StarCalc):9,,76';
  await run(
    'soffice',
    `-env:UserInstallation=file://${folder}/profile`,
    '--headless',
    '--convert-to',
    tabsInUtf8,
    'sheet.fods',
  );
  return linesOf('sheet.csv');
}

async function askPianola(): Promise<string[]> {
  const steps = cases.flatMap(({ formula }) => [
    { do: 'set', variable: 'result', text: ERROR },
    { do: 'set', variable: 'result', formula, onError: 'continue' },
    { do: 'set', variable: 'all', template: '${all}${result}\n' },
  ]);
  const save = { do: 'run', command: ['tee', join(folder, 'ours.txt')], input: { template: '${all}' } };
  writeFileSync(
    join(folder, 'cases.pianola.json'),
    macroText([...steps, save], { version: 2, variables: { all: '' } }),
  );
  await run(process.execPath, CLI, 'play', 'cases.pianola.json');
  return linesOf('ours.txt');
}

function agree(kind: string, ours: string, theirs: string): boolean {
  if (kind !== 'number' || ours === ERROR) return ours === theirs;
  return Math.abs(Number(ours) - Number(theirs)) <= TOLERANCE * Math.abs(Number(ours));
}

test('formulas give what LibreOffice gives, and need no display', async () => {
  const [theirs, ours] = await Promise.all([askLibreOffice(), askPianola()]);
  expect([theirs.length, ours.length]).toEqual([cases.length, cases.length]);
  expect(theirs.filter((result) => result !== ERROR).length).toBeGreaterThan(900);
  const differences = cases.flatMap(({ kind, formula }, i) =>
    agree(kind, ours[i], theirs[i]) ? [] : [`${formula} is ${ours[i]}, but in LibreOffice ${theirs[i]}`],
  );
  expect(differences).toEqual(DELIBERATE);
});
