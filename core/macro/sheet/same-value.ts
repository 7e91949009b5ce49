// Compares what the user has typed with a cell, which may write the same value in another way.

/** A value that is shorter than this, such as "1", is in many columns by chance. */
export const MIN_TELLING_LENGTH = 3;
const DATE = /^(\d{1,4})([-./])(\d{1,2})\2(\d{1,4})$/;
const AMOUNT = /^(-?)(\d[\d.,'’]*?)(?:[.,](\d{1,2}))?$/;

export const comparable = (text: string): string => text.normalize().trim().replace(/\s+/g, ' ').toLowerCase();

/** Equal for 12.5 and "€12,50", and for one date in any order of its parts. */
export function valueKey(text: string): string {
  const plain = comparable(text);
  const bare = plain.replace(/[\p{Sc}% ]/gu, '');
  const date = DATE.exec(bare);
  if (date)
    return `date ${[date[1], date[3], date[4]]
      .map((part) => Number(part) % 100)
      .sort()
      .join()}`;
  const [, sign, whole, decimals = ''] = AMOUNT.exec(bare) ?? [];
  if (whole === undefined) return plain;
  return `${sign}${whole.replace(/\D/g, '').replace(/^0+/, '')}.${decimals.replace(/0+$/, '')}`;
}
