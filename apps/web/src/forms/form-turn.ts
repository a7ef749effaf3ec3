import { useState } from 'react';
import { create } from 'zustand';
import { onModelChange } from '../project/project-store.ts';
import { afterPaint } from '../ui/after-paint.ts';

const useIsEditPainted = create<boolean>(() => true);

/** Draws a form that is waiting for its turn. */
export function hurryForm(): void {
  useIsEditPainted.setState(true, true);
}

onModelChange(() => {
  useIsEditPainted.setState(false, true);
  afterPaint(hurryForm);
});

/** When an edit selects another step, its form costs as much as all the rest, so the canvas is painted first. */
export function useIsFormsTurn(): boolean {
  const [hasCome, setCome] = useState(false);
  const isTurn = useIsEditPainted((isPainted) => hasCome || isPainted);
  if (isTurn && !hasCome) setCome(true);
  return isTurn;
}
