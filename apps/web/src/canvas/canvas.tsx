import type { MuleFile } from '@hinny/schema';
import { Background, ReactFlow, ReactFlowProvider, useReactFlow, useViewportStore, type Viewport } from '@xyflow/react';
import { type MouseEvent, type ReactElement, useCallback, useLayoutEffect, useMemo, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import { stepMenuEntries, useCommands } from '../commands/registry.ts';
import { identityOf } from '../project/identity.ts';
import { select } from '../project/view-store.ts';
import { openContextMenu } from '../ui/menu.tsx';
import { usePanels } from '../workbench/panels.ts';
import { MAX_ZOOM, MIN_ZOOM } from './camera.ts';
import { canvasCommands } from './canvas-commands.ts';
import { CanvasControls } from './canvas-controls.tsx';
import { EmptyFile } from './empty-file.tsx';
import { nodeMaker } from './faces.ts';
import { useFolds } from './folds.ts';
import { layOut } from './layout.ts';
import { armMarquee, Marquee } from './marquee.tsx';
import { Minimap } from './minimap.tsx';
import { NODE_TYPES } from './nodes.tsx';
import { overlap, type Picture, type Rect, rectBetween } from './picture.ts';
import { type Surface, useSurface } from './surface.ts';
import { firstViewport, settleViewport, unsettleViewport, useCamera } from './use-camera.ts';
import '@xyflow/react/dist/base.css';
import './canvas.css';
import './card.css';

/** Below this many shapes all are drawn, so that the browser's search and screen readers reach every step. */
const CULLING_THRESHOLD = 100;

/** The nodes near the view change only when it crosses into another square of this size. */
const TILE = 500;

const PRO_OPTIONS = { hideAttribution: true };

interface View {
  readonly transform: readonly [x: number, y: number, zoom: number];
  readonly width: number;
  readonly height: number;
}

/** The tiles in view, and one more on each side. */
function surroundingsOf({ transform: [x, y, zoom], width, height }: View): Rect {
  const tileAt = (offset: number): number => Math.floor(offset / zoom / TILE) * TILE;
  return rectBetween(
    { x: tileAt(-x) - TILE, y: tileAt(-y) - TILE },
    { x: tileAt(width - x) + 2 * TILE, y: tileAt(height - y) + 2 * TILE },
  );
}

interface DiagramProps {
  readonly file: MuleFile;
  readonly picture: Picture;
  readonly element: HTMLElement;
}

function clearSelection(): void {
  select();
}

/** A component of its own, so that a request to show a step does not draw the diagram again. */
function Camera({ surface }: { readonly surface: Surface | undefined }): null {
  useCamera(surface);
  return null;
}

function openCanvasMenu(event: MouseEvent | globalThis.MouseEvent): void {
  select();
  openContextMenu(event, 'Canvas actions', stepMenuEntries());
}

function Diagram({ file, picture, element }: DiagramProps): ReactElement {
  const flow = useReactFlow();
  const [opening] = useState(() => firstViewport(file.path, picture, element.clientWidth));
  const [isReady, setReady] = useState(false);
  const isCulled = picture.shapes.length > CULLING_THRESHOLD;
  // React Flow works through every node that it is given on each edit.
  const near = useViewportStore(useShallow((view) => (isCulled ? surroundingsOf(view) : undefined)));
  const [nodesOf] = useState(nodeMaker);
  const nodes = useMemo(
    () => nodesOf(near ? picture.shapes.filter((shape) => overlap(shape, near)) : picture.shapes),
    [nodesOf, picture, near],
  );
  const surface = useMemo(
    () => (isReady ? { file, picture, element, flow } : undefined),
    [isReady, file, picture, element, flow],
  );
  useLayoutEffect(() => {
    useSurface.setState({ surface });
    return () => useSurface.setState({ surface: undefined });
  }, [surface]);
  const markReady = useCallback(() => setReady(true), []);
  const settle = useCallback((_event: unknown, viewport: Viewport) => settleViewport(file.path, viewport), [file.path]);
  return (
    <ReactFlow
      aria-label="Flows"
      nodes={nodes}
      nodeTypes={NODE_TYPES}
      defaultViewport={opening}
      minZoom={MIN_ZOOM}
      maxZoom={MAX_ZOOM}
      onlyRenderVisibleElements={isCulled}
      panOnScroll
      panOnScrollSpeed={1}
      zoomOnDoubleClick={false}
      nodesDraggable={false}
      nodesConnectable={false}
      nodesFocusable={false}
      elementsSelectable={false}
      disableKeyboardA11y
      deleteKeyCode={null}
      selectionKeyCode={null}
      multiSelectionKeyCode={null}
      panActivationKeyCode={null}
      proOptions={PRO_OPTIONS}
      onInit={markReady}
      onMoveStart={unsettleViewport}
      onMoveEnd={settle}
      onPaneClick={clearSelection}
      onPaneContextMenu={openCanvasMenu}
    >
      <Camera surface={surface} />
      <Background gap={20} size={1.5} color="var(--canvas-dot)" bgColor="var(--canvas)" />
    </ReactFlow>
  );
}

/** With `isStale`, the XML is broken and this is the last good picture: dimmed, and closed to edits. */
export function Canvas({ file, isStale }: { readonly file: MuleFile; readonly isStale: boolean }): ReactElement {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const folded = useFolds((folds) => folds.folded);
  const picture = useMemo(
    () =>
      layOut(file, { identityOf, isFolded: (component, byDefault) => folded.get(identityOf(component)) ?? byDefault }),
    [file, folded],
  );
  const showsMinimap = usePanels((panels) => panels.isMinimapOpen);
  useCommands(canvasCommands);
  return (
    <section
      ref={setElement}
      className="canvas"
      aria-label="Canvas"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the arrow keys while no card is selected
      tabIndex={0}
      data-canvas
      data-region
      data-stale={isStale}
      onPointerDownCapture={armMarquee}
    >
      <ReactFlowProvider>
        {element && <Diagram file={file} picture={picture} element={element} />}
        {picture.shapes.length === 0 ? <EmptyFile file={file} /> : <CanvasControls file={file} />}
        {showsMinimap && picture.shapes.length > 0 && <Minimap picture={picture} />}
      </ReactFlowProvider>
      <Marquee />
    </section>
  );
}
