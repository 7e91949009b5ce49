// Finds the log-in in an address, such as `https://name:password@example.com/` or `https://token@example.com/`.

const REFERENCE = String.raw`\$\{[^{}\n]+\}`;
/** A quotation mark ends the match, since in code or a formula it may end the address. */
const AUTHORITY = new RegExp(String.raw`(?<=://)(?:${REFERENCE}|[^\s/"'${'`'}])+`, 'g');
const ONLY_REFERENCES = new RegExp(`^(?:${REFERENCE})+$`);
/** What stands before an "@" that belongs to a query or to the next item of a list. */
const HOST_AND_MORE = new RegExp(String.raw`^[^:]*(?::(?:\d+|${REFERENCE}))?[?#,;<>|\\]`);
/** A password may hold an "@" too, so this goes on to a query or to the next item of a list. */
const THROUGH_HOST = /^[^@]*@(?:(?![?#]\w+=)[^,;<>|\\])*/;
/** With these schemes, a name that stands alone is an account's name and no token. */
const ACCOUNT_SCHEME = /(?:ssh|sftp|scp|smb):\/\/$/i;
/** A password with a slash or a quotation mark in it cannot be told from other text. */
const POSSIBLE_LOGIN = /:\/\/[^\s/:@"'[]{1,200}:(?!\d+[/"'])([^\s@]{1,200})@/g;

function withoutLogin(authority: string, at: number, text: string): string {
  const [throughHost] = THROUGH_HOST.exec(authority) ?? [];
  if (throughHost === undefined) return authority;
  const end = throughHost.lastIndexOf('@');
  const login = authority.slice(0, end);
  const [name = '', ...rest] = login.split(':');
  if (HOST_AND_MORE.test(login) || ONLY_REFERENCES.test(rest.join(':') || name)) return authority;
  if (rest.length === 0 && ACCOUNT_SCHEME.test(text.slice(Math.max(0, at - 10), at))) return authority;
  return authority.slice(end + 1);
}

/** A log-in stays only if its password or token comes wholly from variables. */
export const withoutLogins = (text: string): string => text.replace(AUTHORITY, withoutLogin);

/** Whether a text may hold a password that `withoutLogins` leaves in it. */
export const mayKeepLogin = (text: string): boolean =>
  [...withoutLogins(text).matchAll(POSSIBLE_LOGIN)].some(([, password]) => !ONLY_REFERENCES.test(password!));
