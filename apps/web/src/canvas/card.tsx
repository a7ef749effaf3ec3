import { type Component, titleOf } from '@hinny/schema';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { type MouseEvent, type PointerEvent, type ReactElement, useEffect, useRef } from 'react';
import { isOnCanvas } from '../catalog/anatomy.ts';
import { ElementIcon } from '../catalog/element-icon.tsx';
import { stepMenuEntries } from '../commands/registry.ts';
import { describe, outermost } from '../editing/arrange.ts';
import { siblingsOf } from '../editing/places.ts';
import { openStep } from '../editing/step-commands.ts';
import { componentAt } from '../project/addresses.ts';
import { select, selectedComponent, selectedComponents, useIsSelected, useView } from '../project/view-store.ts';
import { openContextMenu } from '../ui/menu.tsx';
import { armDrag, useDrag } from './drag.ts';
import type { CardFace } from './faces.ts';
import { setFolded } from './folds.ts';
import { StepOverlay } from './step-overlay.tsx';
import { useBarIndent } from './use-bar-indent.ts';

const KEPT_END = 12;

/** Shift extends the selection along the siblings, and Control or Command adds or drops one. */
function selectByClick(component: Component, event: MouseEvent): void {
  const selected = selectedComponents().filter(({ file }) => file === component.file);
  const siblings = siblingsOf(component);
  const [from, to] = [siblings.indexOf(selectedComponent() ?? component), siblings.indexOf(component)];
  if (event.shiftKey && from >= 0) {
    const range = siblings.slice(Math.min(from, to), Math.max(from, to) + 1).filter(isOnCanvas);
    select(...new Set([...selected, ...range].filter((other) => other !== component)), component);
  } else if (event.shiftKey || event.ctrlKey || event.metaKey) {
    select(
      ...(selected.includes(component) ? selected.filter((other) => other !== component) : [...selected, component]),
    );
  } else {
    select(component);
  }
}

function startMove(component: Component, event: PointerEvent): void {
  armDrag(event, () => {
    const moving = selectedComponents().includes(component) ? outermost(selectedComponents()) : [component];
    return { name: component.name, title: describe(moving), moving };
  });
}

function openMenu(component: Component, event: MouseEvent): void {
  event.stopPropagation();
  if (!selectedComponents().includes(component)) select(component);
  openContextMenu(event, `Actions for ${titleOf(component)}`, stepMenuEntries());
}

/** Routes side by side tend to begin alike, so a long condition is cut in the middle. */
function Detail({ face: { kind, detail } }: { readonly face: CardFace }): ReactElement {
  const characters = [...detail];
  const cut = kind === 'route' && characters.length > 2 * KEPT_END ? -KEPT_END : characters.length;
  return (
    <span className="card-detail">
      <span className="truncate">{characters.slice(0, cut).join('')}</span>
      {characters.slice(cut).join('')}
    </span>
  );
}

export function Card({ face }: { readonly face: CardFace }): ReactElement {
  const { id, kind, location, title, detail, isFolded } = face;
  const button = useRef<HTMLButtonElement>(null);
  const isSelected = useIsSelected(face);
  const isMoving = useDrag(({ cargo }) => cargo?.moving?.some((moving) => moving.location === location));
  const isOver = useDrag(({ over }) => over === id);
  const wantsFocus = useView(({ revealed }) => revealed?.takesFocus && revealed.identity === id);
  useEffect(() => {
    if (!wantsFocus) return;
    button.current?.focus({ preventScroll: true });
    useView.setState(({ revealed }) => ({ revealed: revealed && { ...revealed, takesFocus: false } }));
  }, [wantsFocus]);

  const indent = useBarIndent(face);

  /** A card outlasts the edits that leave its face alone, so what it acts on is looked up at the time. */
  function on<Event>(action: (component: Component, event: Event) => void): (event: Event) => void {
    return (event) => {
      const component = componentAt(face);
      if (component) action(component, event);
    };
  }
  const drawn = componentAt(face);
  const isDraggable = kind === 'step' || kind === 'route';
  return (
    <div
      className={isDraggable ? 'card nopan' : 'card'}
      data-kind={kind}
      data-location={location}
      data-selected={isSelected}
      data-folded={isFolded}
      data-unknown={face.isUnknown}
      data-moving={isMoving}
      data-over={isOver}
      style={{ paddingLeft: indent }}
    >
      <button
        ref={button}
        type="button"
        className="card-main"
        data-card
        tabIndex={isSelected ? 0 : -1}
        aria-pressed={isSelected}
        title={detail.length > 24 || title.length > 22 ? `${title}\n${detail}` : undefined}
        onClick={on(selectByClick)}
        onDoubleClick={on((component) =>
          isFolded === undefined ? openStep(component) : setFolded([component], !isFolded),
        )}
        onPointerDown={isDraggable ? on(startMove) : undefined}
        onContextMenu={on(openMenu)}
      >
        <ElementIcon name={face.name} size={kind === 'step' ? 'medium' : 'small'} />
        <span className="card-text">
          <span className="card-title truncate">{title}</span> {detail && <Detail face={face} />}
        </span>
      </button>
      {isFolded !== undefined && (
        <button
          type="button"
          className="card-fold"
          tabIndex={-1}
          aria-label={`${isFolded ? 'Unfold' : 'Fold'} ${title}`}
          aria-expanded={!isFolded}
          title={`${isFolded ? 'Unfold' : 'Fold'} (F)`}
          onClick={on((component) => setFolded([component], !isFolded))}
        >
          {isFolded ? <ChevronRight size={14} /> : <ChevronDown size={14} />}
        </button>
      )}
      {drawn && <StepOverlay component={drawn} />}
    </div>
  );
}
