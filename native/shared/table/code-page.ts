// Guesses the legacy code page of a table file: it decodes the bytes in each one, and picks the most plausible text.
//
// The `chardet` library cannot replace this. It counts letter sequences of running prose, and a table often has only a
// few accented names. Version 2.2.0 misreads three of the seven samples in table.test.ts: the Czech one, the
// Turkish one and the one in Mac Roman.

const SAMPLE_BYTES = 256 * 1024;
/** The non-ASCII letters of each language. A real word uses letters from only one of these sets. */
const ALPHABETS = [
  'äöüßé',
  'àâæçéèêëîïôœùûüÿ',
  'áéíóúñüºª',
  'áàâãçéêíóôõúüºª',
  'àèéìíòóùú',
  'åäöæøéü',
  'áðéíóúýþæö',
  'àçèéíïòóúü',
  'ąćęłńóśźż',
  'áčďéěíňóřšťúůýž',
  'áäčďéíľĺňóôŕšťúýž',
  'áéíóöőúüű',
  'ăâîşţ',
  'čćđšž',
  'çğıi̇öşüâîû',
];
const SCRIPTS = /^(\p{sc=Cyrillic}+|\p{sc=Greek}+|[\p{scx=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]+)$/u;
const USUAL_SIGNS = /[€£¥§©®™°±×÷½¼¾µ«»„“”‘’‚–—…•·№´\u00a0\u00ad、。・「」（），：\u3000]/u;
/** The candidate code pages. The earlier one wins a tie. */
const CODE_PAGES = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'macintosh',
  'shift_jis',
  'gbk',
];

/** Node 20 reads windows-1252 as Latin-1, and so loses the euro sign, unless it is asked to stream. */
export function decodeAs(bytes: Uint8Array, encoding: string, fatal = true): string {
  const decoder = new TextDecoder(encoding, { fatal });
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function oddnessOfWord(word: string): number {
  const foreign = [...word.toLowerCase().replace(/[a-z]/g, '')];
  if (foreign.length === 0) return 0;
  const caseFlips = /\p{Ll}(?![A-Z])\p{Lu}|(?![a-z])\p{Ll}\p{Lu}|ς\p{L}|[ьъ][ьъы]|^[ьъы]/u.test(word) ? 1 : 0;
  if (SCRIPTS.test(word)) return caseFlips + (/[\uff61-\uff9f]/.test(word) ? 1 : 0);
  const fits = ALPHABETS.some((letters) => foreign.every((letter) => letters.includes(letter)));
  const crowded = /[^\p{ASCII}]{5}|^[^\p{ASCII}]{3,}$/u.test(word);
  return caseFlips + (fits ? 0 : 1) + (crowded ? 1 : 0);
}

/** Scores how unlike natural language a text is. A lower score is more plausible. */
function oddness(text: string): number {
  let sum = 0;
  for (const [word] of text.matchAll(/\p{L}+/gu)) sum += oddnessOfWord(word);
  for (const { 0: sign, index } of text.matchAll(/[^\p{L}\p{ASCII}]/gu)) {
    const [before, after] = [text[index - 1] ?? '', text[index + 1] ?? ''].map((each) => /\p{L}/u.test(each));
    const usual = USUAL_SIGNS.test(sign) || ('²³'.includes(sign) && !after) || ('¿¡'.includes(sign) && !before);
    if (!usual) sum += 2;
    else if ((before && after && !/[’´·–—\u00a0\u00ad-\u00ad\u3000-\uffff]/.test(sign)) || (sign === '£' && after))
      sum++;
  }
  return sum;
}

/** Returns the legacy code page in which the file looks most like natural language. */
export function guessCodePage(bytes: Uint8Array): string {
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const start = bytes.lastIndexOf(0x0a, first) + 1;
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const scores = CODE_PAGES.map((page) => oddness(decodeAs(sample, page, false)));
  return CODE_PAGES[scores.indexOf(Math.min(...scores))]!;
}
