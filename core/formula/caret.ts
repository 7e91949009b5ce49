// Reads the part of a formula before the caret, for completion and help. That part is usually not a valid formula yet.

/** Texts and bracketed names may still be open. */
const TOKEN = /"[^"]*"?|\[(?:[^\]]|\]\])*\]?|[\p{L}_][\p{L}\p{M}\p{N}_.]*|\d[\d.e]*|\S/giu;
const NAME = /^[\p{L}_]/u;

export interface CaretPlace {
  /** The name that is being typed, and the offset at which it starts. Inside a text there is none. */
  word?: { start: number; text: string; bracketed: boolean };
  /** The innermost function whose brackets are open, and the index of the argument at the caret. */
  call?: { name: string; argument: number };
}

export function placeOfCaret(source: string, caret: number): CaretPlace {
  const tokens = [...source.slice(0, caret).matchAll(TOKEN)];
  const open: { name?: string; argument: number }[] = [];
  for (const [index, [text]] of tokens.entries()) {
    const previous = tokens[index - 1]?.[0] ?? '';
    if (text === '(') open.push({ name: NAME.test(previous) ? previous.toUpperCase() : undefined, argument: 0 });
    else if (text === ')') open.pop();
    else if (text === ',' && open.length > 0) open.at(-1)!.argument++;
  }
  const call = open.findLast((each): each is NonNullable<CaretPlace['call']> => each.name !== undefined);
  const last = tokens.at(-1);
  if (!last || last.index + last[0].length < caret) return { call };
  const [text] = last;
  const bracketed = /^\[[^\]]*$/.test(text);
  const word = { start: last.index, text: bracketed ? text.slice(1) : text, bracketed };
  return { word: bracketed || NAME.test(text) ? word : undefined, call };
}

/** Splits a signature around one parameter. Arguments past a `…` belong to the parameter before it. */
export function splitSignature(
  signature: string,
  argument: number,
): [before: string, parameter: string, after: string] {
  const parameters = [...signature.matchAll(/(?<=\(|, )[^,()…]+/g)];
  const parameter = parameters[argument] ?? (signature.includes('…') ? parameters.at(-1) : undefined);
  if (!parameter) return [signature, '', ''];
  return [signature.slice(0, parameter.index), parameter[0], signature.slice(parameter.index + parameter[0].length)];
}
