import type { PointerEvent as ReactPointerEvent } from 'react';
import { notifyError } from '../ui/notices.tsx';
import type { Point } from './picture.ts';

// Pointer events, not HTML drag and drop: they keep the page's own cursor and ghost, and the wheel still scrolls.

/** What happens between pressing the pointer and letting it go. Points are the window's. */
export interface Gesture {
  moveTo(pointer: Point): void;
  /** Left out when Escape or the browser calls the gesture off. */
  dropAt(pointer: Point): void;
  end(): void;
}

const START_DISTANCE = 4;

/** The release that ends a gesture would otherwise also click what is under it. */
function swallowClick(): void {
  const swallow = (event: Event): void => event.stopPropagation();
  addEventListener('click', swallow, { capture: true });
  setTimeout(() => removeEventListener('click', swallow, { capture: true }));
}

/** Call on pointer down. The gesture begins once the pointer has moved, so a plain click stays a click. */
export function armGesture(down: ReactPointerEvent, begin: () => Gesture): void {
  if (down.button !== 0) return;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let gesture: Gesture | undefined;
  function stop(): void {
    listening.abort();
    gesture?.end();
  }
  function move({ clientX: x, clientY: y }: PointerEvent): void {
    if (Math.hypot(x - down.clientX, y - down.clientY) >= START_DISTANCE) gesture ??= begin();
    gesture?.moveTo({ x, y });
  }
  function release({ clientX: x, clientY: y }: PointerEvent): void {
    if (gesture) swallowClick();
    try {
      gesture?.dropAt({ x, y });
    } catch (error) {
      notifyError(error);
    }
    stop();
  }
  function callOff(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    stop();
    if (gesture) addEventListener('pointerup', swallowClick, { capture: true, once: true });
  }
  addEventListener('pointermove', move, options);
  addEventListener('pointerup', release, options);
  addEventListener('pointercancel', stop, options);
  addEventListener('keydown', callOff, options);
}
