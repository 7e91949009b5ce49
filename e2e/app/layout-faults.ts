/**
 * Lists what wraps, overlaps, is cut off or cannot be reached by keyboard, in the open dialog or else in the whole page.
 * Playwright runs this function in the page, so it can use nothing from outside itself.
 */
export function findLayoutFaults(): string[] {
  const TOLERANCE_PX = 2;
  const CONTROLS = 'button, input, select, textarea, a[href], summary';
  const BARS = '[role=toolbar], [role=tablist], [role=menubar], header, footer';
  const COMPOSITES =
    '[role=listbox], [role=tree], [role=grid], [role=treegrid], [role=menu], [role=tablist], [role=application], [role=textbox], [role=combobox]';
  const root = [...document.querySelectorAll('dialog:modal')].at(-1) ?? document.body;
  const faults = new Set<string>();
  const styleOf = (element: Element) => getComputedStyle(element);
  const nameOf = (node: Node) =>
    JSON.stringify(((node as Element).ariaLabel || node.textContent?.trim() || node.nodeName).slice(0, 40));
  const isShown = (element: Element) =>
    element.checkVisibility({ checkOpacity: true, checkVisibilityCSS: true }) &&
    !element.closest('[aria-hidden=true], .monaco-editor, option, textarea *');

  /** The part of `box` that its ancestors leave visible. Scrolling down and an ellipsis are deliberate. */
  function visiblePart(node: Node, box: DOMRect) {
    const part = { left: box.left, top: box.top, right: box.right, bottom: box.bottom };
    let [excusedX, excusedY] = [false, false];
    let parent = node.parentElement;
    if (node instanceof Element && styleOf(node).position === 'fixed') parent = document.body;
    for (; parent; parent = styleOf(parent).position === 'fixed' ? document.body : parent.parentElement) {
      const style = styleOf(parent);
      if (style.overflowX === 'visible' && style.overflowY === 'visible') continue;
      const edge = parent.getBoundingClientRect();
      // Only tables and code may need scrolling sideways.
      const isWide = parent.closest('pre, code, [role=grid], [role=table]') ?? parent.querySelector('table');
      excusedX ||= style.textOverflow === 'ellipsis' || (style.overflowX !== 'hidden' && !!isWide);
      excusedY ||= ['auto', 'scroll'].includes(style.overflowY) || style.webkitLineClamp !== 'none';
      const cutX = Math.max(edge.left - part.left, part.right - edge.right) > TOLERANCE_PX;
      const cutY = Math.max(edge.top - part.top, part.bottom - edge.bottom) > TOLERANCE_PX;
      if ((cutX && !excusedX) || (cutY && !excusedY)) faults.add(`${nameOf(node)} is cut off`);
      Object.assign(part, {
        left: Math.max(part.left, edge.left),
        top: Math.max(part.top, edge.top),
        right: Math.min(part.right, edge.right),
        bottom: Math.min(part.bottom, edge.bottom),
      });
      if (part.right <= part.left || part.bottom <= part.top) return undefined;
    }
    return part;
  }

  /** Menus, notices and the like lie over the page on purpose. */
  function layerOf(node: Node): Element | null {
    let element = node instanceof Element ? node : node.parentElement;
    for (; element; element = element.parentElement) {
      const { position, zIndex } = styleOf(element);
      if (position === 'fixed' || position === 'sticky' || (position === 'absolute' && zIndex !== 'auto')) break;
    }
    return element;
  }

  const pieces: { node: Node; layer: Element | null; part: NonNullable<ReturnType<typeof visiblePart>> }[] = [];
  const add = (node: Node, box: DOMRect) => {
    const part = box.width > 0 && box.height > 0 ? visiblePart(node, box) : undefined;
    if (part) pieces.push({ node, layer: layerOf(node), part });
  };
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = walker.currentNode;
    if (!text.textContent!.trim() || !isShown(text.parentElement!) || text.parentElement!.matches('textarea')) continue;
    // Text that is there only for screen readers has a box of one pixel.
    if (text.parentElement!.getBoundingClientRect().width <= 1) continue;
    const range = document.createRange();
    range.selectNode(text);
    const lines = [...range.getClientRects()];
    for (const line of lines) add(text, line);
    if (text.parentElement!.matches('.button, [role=tab]') && lines.some(({ top }) => top > lines[0].top))
      faults.add(`The label ${nameOf(text)} wraps`);
  }

  const ruler = document.createElement('canvas').getContext('2d')!;
  for (const control of [...root.querySelectorAll<HTMLElement>(CONTROLS)].filter(isShown)) {
    // A link may span lines, and its text has been measured already.
    if (!control.matches('a')) add(control, control.getBoundingClientRect());
    if (control.tabIndex < 0 && !control.closest(COMPOSITES)) faults.add(`Tab does not reach ${nameOf(control)}`);
    const { font, paddingLeft, paddingRight } = styleOf(control);
    const hint = control instanceof HTMLInputElement && !control.value ? control.placeholder : '';
    const shown = control instanceof HTMLSelectElement ? `${control.selectedOptions[0]?.text ?? ''}M` : hint;
    ruler.font = font;
    const room = control.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
    if (shown && ruler.measureText(shown).width > room + TOLERANCE_PX && styleOf(control).textOverflow !== 'ellipsis')
      faults.add(`The text in the field ${nameOf(control)} is cut off`);
  }

  for (const [index, a] of pieces.entries()) {
    for (const b of pieces.slice(index + 1)) {
      if (a.layer !== b.layer || a.node.contains(b.node) || b.node.contains(a.node)) continue;
      const across = Math.min(a.part.right, b.part.right) - Math.max(a.part.left, b.part.left);
      const down = Math.min(a.part.bottom, b.part.bottom) - Math.max(a.part.top, b.part.top);
      if (Math.min(across, down) > TOLERANCE_PX) faults.add(`${nameOf(a.node)} overlaps ${nameOf(b.node)}`);
    }
  }

  for (const bar of [...root.querySelectorAll(BARS)].filter(isShown)) {
    const { display, flexDirection } = styleOf(bar);
    if (!display.includes('flex') || flexDirection !== 'row') continue;
    const boxes = [...bar.children].map((child) => child.getBoundingClientRect()).filter(({ height }) => height > 0);
    if (boxes.some((a) => boxes.some((b) => a.top >= b.bottom))) faults.add(`The bar ${nameOf(bar)} wraps`);
  }

  for (const element of [...root.querySelectorAll<HTMLElement>('*')].filter(isShown)) {
    // React keeps an element's handlers in a property with a random name.
    const props = Object.entries(element).find(([key]) => key.startsWith('__reactProps'))?.[1];
    const isReached = element.tabIndex >= 0 || element.closest(COMPOSITES) || element.querySelector(CONTROLS);
    if (props?.onClick && !isReached) faults.add(`Only the mouse can use ${nameOf(element)}`);
  }
  return [...faults];
}
