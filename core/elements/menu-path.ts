import { now } from '../base/async';
import { PianolaError, TimeoutError } from '../base/errors';
import { Progress } from '../base/progress';
import { quote } from '../base/text/format';
import { ElementGoneError, type ElementNode, type ElementRef } from '../model/elements/node';
import { flatten } from '../model/elements/tree';
import type { AccessibilityPort } from '../ports/accessibility';
import { listElements } from '../selectors/match';
import { NoMatchError, SeveralMatchesError } from './errors';
import { captionOf, fitsStep, listCaptions, quoteStep, type InputActions, type PathStep } from './path-steps';

/** Some menus fill in or enable their items just after they open. One that stays unchanged this long is complete. */
const SETTLE_MS = 400;
/** How long one press of Escape gets to close a menu. */
const CLOSE_MS = 1000;

/** A caption without its shortcut, mnemonic, ellipsis and case. */
function plain(caption: string): string {
  return caption
    .replace(/\t.*$| {2,}\S+$|\([_&]?\w\)(?=\W*$)/gs, '')
    .replace(/[_&](?=\S)|(?:…|\.{3})\s*$/g, '')
    .trim()
    .toLowerCase();
}

function matchingItems(items: ElementNode[], step: PathStep): ElementNode[] {
  const exact = items.filter((item) => fitsStep(captionOf(item), step));
  if (exact.length > 0 || typeof step !== 'string') return exact;
  return items.filter((item) => plain(captionOf(item)) === plain(step));
}

function itemsIn(tree: ElementNode): ElementNode[] {
  return flatten(tree).filter((node) => node !== tree && node.role === 'menuitem');
}

/** Whether an item opens a submenu. `item` must include its hidden descendants, since a closed submenu is hidden. */
function opensMenu(item: ElementNode): boolean {
  if (item.states.includes('haspopup') || item.states.includes('expandable')) return true;
  if (flatten(item).some((node) => node !== item && (node.role === 'menu' || node.role === 'menuitem'))) return true;
  // GTK 4 sets no state for this. An item of its menu bar holds just a label; in a menu, an arrow follows the label.
  const parts = (item.children ?? []).map(({ role }) => role).join();
  return parts === 'label' || parts.endsWith('label,generic');
}

class MenuPicker {
  /** The items of each menu that this pick has opened. */
  private readonly opened: Set<ElementRef>[] = [];

  constructor(
    private readonly port: AccessibilityPort,
    private readonly app: ElementRef,
    private readonly input: InputActions,
    private readonly progress: Progress,
  ) {}

  shown(root = this.app, signal = this.progress.signal): Promise<ElementNode> {
    return this.port.snapshot(root, { only: 'visible', signal });
  }

  /** Waits for the one enabled item that fits. */
  async choose(step: PathStep, where: string, readItems: () => Promise<ElementNode[]>): Promise<ElementNode> {
    const deadline = now() + this.progress.timeout;
    let seen = '';
    let since = now();
    return new Progress(Infinity, this.progress.signal).until(async () => {
      const items = await readItems();
      const matches = matchingItems(items, step);
      if (matches.length > 1)
        throw new SeveralMatchesError(`${where} has ${quoteStep(step)} ${matches.length} times`, listElements(matches));
      const [match] = matches;
      if (match && !match.states.includes('disabled')) return match;
      const listed = listCaptions(items);
      if (listed !== seen) {
        seen = listed;
        since = now();
      }
      const settled = items.length > 0 && now() - since > SETTLE_MS;
      if (!settled && now() < deadline) return undefined;
      if (match) throw new PianolaError(`${quote(captionOf(match))} in ${where} is disabled`);
      throw new NoMatchError(`${where} has no item ${quoteStep(step)}`, [`it has ${listed}`]);
    });
  }

  /** Opens an item's menu, and returns a function that reads that menu's items. */
  async open(item: ElementNode): Promise<() => Promise<ElementNode[]>> {
    const own = new Set<ElementRef>();
    this.opened.push(own);
    const before = new Set(itemsIn(await this.shown()).map(({ ref }) => ref));
    await this.input.click(item);
    return async () => {
      const items = topmost(itemsIn(await this.shown()).filter(({ ref }) => !before.has(ref)));
      for (const { ref } of items) own.add(ref);
      return items;
    };
  }

  /**
   * Closes open menus first. While one menu of a bar is open, hovering opens the next, and a click would then close it.
   */
  async closeSubmenusOf(root: ElementRef): Promise<void> {
    const menus = itemsIn(await this.shown(root)).map((item) => topmost(itemsIn(item)).map(({ ref }) => ref));
    this.opened.push(...menus.filter(({ length }) => length > 0).map((refs) => new Set(refs)));
    if (this.opened.length > 0) await this.closeAll();
    this.opened.length = 0;
  }

  /** Presses Escape only while a menu is open, since one press too many would close a dialog. */
  async closeAll(): Promise<void> {
    const { signal } = new AbortController();
    const countOpen = async (): Promise<number> => {
      const items = itemsIn(await this.shown(this.app, signal));
      return this.opened.filter((menu) => items.some(({ ref }) => menu.has(ref))).length;
    };
    for (let open = await countOpen(); open > 0;) {
      await this.input.press('Escape');
      open = await new Progress(CLOSE_MS, signal).until(async () => {
        const left = await countOpen();
        return left < open ? left : undefined;
      });
    }
  }
}

function topmost(items: ElementNode[]): ElementNode[] {
  const nested = new Set(items.flatMap((item) => flatten(item).slice(1)));
  return items.filter((item) => !nested.has(item));
}

/** The items of a menu bar or an open menu, and the buttons that open a menu. */
function menuEntryPoints(tree: ElementNode): ElementNode[] {
  const buttons = flatten(tree).filter(
    ({ role, states }) => (role === 'button' || role === 'togglebutton') && states.includes('haspopup'),
  );
  return topmost([...itemsIn(tree), ...buttons]);
}

/**
 * Clicks through a menu path that starts within `root`: a window, a menu bar, an open menu or an application. If it
 * fails, it closes the menus that it opened.
 */
export async function pickMenu(
  port: AccessibilityPort,
  root: ElementRef,
  path: readonly PathStep[],
  input: InputActions,
  progress: Progress,
): Promise<void> {
  const [app] = await port.ancestorPath(root, { signal: progress.signal });
  const picker = new MenuPicker(port, app?.ref ?? root, input, progress);
  let readItems = async (): Promise<ElementNode[]> => menuEntryPoints(await picker.shown(root));
  let where = 'the menu bar';
  try {
    await picker.closeSubmenusOf(root);
    for (const [index, step] of path.entries()) {
      const item = await picker.choose(step, where, readItems);
      if (index === path.length - 1) return await input.click(item);
      // Clicking it to find out would run a command that was not asked for.
      if (!opensMenu(await port.snapshot(item.ref, { signal: progress.signal })))
        throw new NoMatchError(`${quote(captionOf(item))} in ${where} has no submenu`);
      readItems = await picker.open(item);
      where = `the menu ${quote(captionOf(item))}`;
    }
  } catch (error) {
    await picker.closeAll().catch((closeError: unknown) => {
      if (!(closeError instanceof TimeoutError || closeError instanceof ElementGoneError)) throw closeError;
    });
    throw error;
  }
}
