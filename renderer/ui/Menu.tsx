import './commands.css';
import { Check } from 'lucide-react';
import { useLayoutEffect, useRef, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Point } from '../../core/base/geometry';
import { isEnabled, perform, shownKeys, type MenuItems } from './command';

interface OpenMenu {
  label: string;
  items: MenuItems;
  at: Point;
  /** Opens the neighbouring menu on the left (-1) or right (1). */
  beside?: (by: number) => void;
}

export const useMenu = create<{ menu?: OpenMenu }>(() => ({}));
export const openMenu = (menu: OpenMenu): void => useMenu.setState({ menu });
export const closeMenu = (): void => useMenu.setState({ menu: undefined });

export function below(element: Element): Point {
  const { left, bottom } = element.getBoundingClientRect();
  return { x: left, y: bottom + 2 };
}

export const opening =
  (label: string, items: MenuItems) =>
  (event: MouseEvent): void =>
    openMenu({ label, items, at: below(event.currentTarget) });

export function MenuHost(): ReactNode {
  const menu = useMenu((state) => state.menu);
  return menu && <Menu key={menu.label} {...menu} />;
}

function Menu({ label, items, at, beside }: OpenMenu): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const usable = items.flatMap((item, index) => (item && isEnabled(item) ? [index] : []));
  const [active, setActive] = useState(usable[0]);
  const before = useRef<HTMLElement>(null);

  useLayoutEffect(() => {
    const menu = ref.current!;
    menu.style.left = `${Math.max(0, Math.min(at.x, innerWidth - menu.offsetWidth - 4))}px`;
    menu.style.top = `${Math.max(0, Math.min(at.y, innerHeight - menu.offsetHeight - 4))}px`;
    const focused = (before.current = document.activeElement as HTMLElement);
    menu.focus();
    return () => {
      if (document.activeElement === menu) focused.focus();
    };
  }, [at]);

  useLayoutEffect(() => {
    ref.current!.querySelector('[data-active]')?.scrollIntoView({ block: 'nearest' });
  }, [active]);

  function choose(index: number | undefined): void {
    const item = items[index ?? -1];
    if (!item || !isEnabled(item)) return;
    before.current?.focus();
    closeMenu();
    perform(item);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const from = usable.indexOf(active ?? -1);
    const byLetter = [...usable.slice(from + 1), ...usable].find(
      (index) => items[index]!.label[0]!.toLowerCase() === key,
    );
    event.preventDefault();
    if (key === 'Escape' || key === 'Tab') closeMenu();
    else if (key === 'Enter' || key === ' ') choose(active);
    else if (key === 'ArrowLeft' || key === 'ArrowRight') beside?.(key === 'ArrowLeft' ? -1 : 1);
    else
      setActive(
        { ArrowDown: usable[from + 1] ?? usable[0], ArrowUp: usable.at(from - 1), Home: usable[0], End: usable.at(-1) }[
          key
        ] ??
          byLetter ??
          active,
      );
  }

  return (
    <div
      ref={ref}
      className="menu"
      role="menu"
      aria-label={label}
      aria-activedescendant={active === undefined ? undefined : `menu-item-${active}`}
      tabIndex={-1}
      onKeyDown={onKeyDown}
      onBlur={closeMenu}
    >
      {items.map((item, index) => {
        if (!item) return <hr key={index} />;
        const Icon = item.checked ? (item.checked() ? Check : undefined) : item.icon;
        return (
          <div
            key={index}
            id={`menu-item-${index}`}
            role={item.checked ? 'menuitemcheckbox' : 'menuitem'}
            aria-label={item.label}
            aria-checked={item.checked?.()}
            aria-disabled={!usable.includes(index)}
            data-active={index === active || undefined}
            onPointerMove={() => usable.includes(index) && setActive(index)}
            onClick={() => choose(index)}
          >
            {Icon ? <Icon aria-hidden /> : <span className="lucide" />}
            <span className="spacer">{item.label}</span>
            <span className="caption">{shownKeys(item)}</span>
          </div>
        );
      })}
    </div>
  );
}
