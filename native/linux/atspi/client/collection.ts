import { method, type Address } from './app-connection';
import type { RequestCache } from './request-cache';
import { numberOf, type NativeRole } from '../bus/role-table';

const MATCH_ALL = 1;
const CANONICAL_ORDER = 1;

function wordsOf(bit: number): number[] {
  return Array.from({ length: 4 }, (_, word) => (word === bit >> 5 ? 1 << (bit & 31) : 0));
}

/** Asks the program to search its own tree. GTK 4 and Qt do not support this, and return no matches. */
async function search(
  cache: RequestCache,
  root: string,
  states: number[],
  roles: number[],
  most: number,
): Promise<string[]> {
  const rule = [states, MATCH_ALL, [], MATCH_ALL, roles, MATCH_ALL, [], MATCH_ALL, false];
  const call = method(root, 'Collection.GetMatches', '(aiia{ss}iaiiasib)uib', [rule, CANONICAL_ORDER, most, true]);
  return ((await cache.attempt<Address[]>(call)) ?? []).flatMap((address) => cache.ownPath(address) ?? []);
}

export const searchByState = (cache: RequestCache, root: string, bit: number, most = 1): Promise<string[]> =>
  search(cache, root, wordsOf(bit).slice(0, 2), [], most);

export const searchByRole = (cache: RequestCache, root: string, role: NativeRole, most = 1): Promise<string[]> =>
  search(cache, root, [], wordsOf(numberOf(role)), most);
