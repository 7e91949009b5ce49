import { describe } from 'vitest';
import { accessibilityContract } from './accessibility';
import { inputContract } from './input';
import { keyHoldContract } from './key-hold';
import type { Rig } from './rig';
import { runLockContract } from './run-lock';
import { servicesContract } from './services';
import { closingContract, windowsContract } from './windows';

/**
 * Declares the tests that every desktop must pass, real or fake. A test is skipped if the desktop lacks a capability
 * that it needs. Before each test, the subject must be in front, with the focus in its empty Name field. The last test
 * closes the subject.
 */
export function portContract(rig: Rig): void {
  describe('windows', () => windowsContract(rig));
  describe('input', () => inputContract(rig));
  describe('holding keys', () => keyHoldContract(rig));
  describe('the run lock', () => runLockContract(rig));
  describe('services', () => servicesContract(rig));
  describe('accessibility', () => accessibilityContract(rig));
  describe('at the end', () => closingContract(rig));
}
