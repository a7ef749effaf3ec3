import { Tooltip as Primitive } from 'radix-ui';
import { type ReactNode, useEffect, useState } from 'react';
import { Shortcut } from './shortcut.tsx';
import './floating.css';

const DELAY_MILLIS = 400;

interface TooltipProps {
  readonly 'data-tooltip': string;
  readonly 'data-tooltip-keys': string | undefined;
}

/** Spread these on a control to give it a tooltip. `shortcut` is such as `Mod+Z`. */
export function tooltip(text: string, shortcut?: string): TooltipProps {
  return { 'data-tooltip': text, 'data-tooltip-keys': shortcut };
}

function ownerOf({ target }: Event): HTMLElement | undefined {
  return (target instanceof Element && target.closest<HTMLElement>('[data-tooltip]')) || undefined;
}

/** The control that the pointer rests on, or that the keyboard has just reached. */
function useExplained(): HTMLElement | undefined {
  const [shown, setShown] = useState<HTMLElement>();
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    let hovered: HTMLElement | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    function show(owner?: HTMLElement): void {
      clearTimeout(timer);
      setShown(owner?.isConnected ? owner : undefined);
    }
    function hover(event: PointerEvent): void {
      const owner = event.type === 'pointerleave' || event.pointerType === 'touch' ? undefined : ownerOf(event);
      if (owner === hovered) return;
      hovered = owner;
      show();
      if (owner && event.buttons === 0) timer = setTimeout(() => show(owner), DELAY_MILLIS);
    }
    function focus(event: FocusEvent): void {
      const owner = ownerOf(event);
      // Focus that a closing dialog hands back after a click is no request for help.
      show(owner?.matches(':focus-visible') ? owner : undefined);
    }
    addEventListener('pointermove', hover, options);
    document.documentElement.addEventListener('pointerleave', hover, { signal: listening.signal });
    addEventListener('focusin', focus, options);
    for (const type of ['pointerdown', 'keydown', 'focusout', 'wheel']) {
      addEventListener(type, () => show(), { ...options, passive: true });
    }
    return () => {
      listening.abort();
      clearTimeout(timer);
    };
  }, []);
  return shown;
}

/** One tooltip serves every control. Each with its own would be a third of all that React draws for a form. */
export function TooltipHost(): ReactNode {
  const owner = useExplained();
  if (!owner) return null;
  const { left, top, width, height } = owner.getBoundingClientRect();
  const { tooltip: text, tooltipKeys } = owner.dataset;
  return (
    <Primitive.Provider key={`${left},${top}`} disableHoverableContent>
      <Primitive.Root open>
        <Primitive.Trigger asChild>
          <span className="tooltip-anchor" style={{ left, top, width, height }} />
        </Primitive.Trigger>
        <Primitive.Portal>
          <Primitive.Content className="tooltip" side="bottom" sideOffset={6} collisionPadding={8}>
            {text}
            {tooltipKeys && <Shortcut keys={tooltipKeys} />}
          </Primitive.Content>
        </Primitive.Portal>
      </Primitive.Root>
    </Primitive.Provider>
  );
}
