import { type DataShape, pathText, readMapping, shapeOfScript } from '@hinny/dataweave/editor';
import type { Place } from '@hinny/schema';
import {
  type ComponentProps,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useDeferredValue,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { Origin, originText, ReadingProblems, SampleButton } from '../data/input-controls.tsx';
import type { StepData } from '../data/known-data.ts';
import { mergeShapes } from '../data/merge-shapes.ts';
import { inputRoots, rowKeyOf, type ShapeRow } from '../data/shape-rows.ts';
import { ShapeTree, useTree } from '../data/shape-tree.tsx';
import { redo, undo } from '../project/edit.ts';
import { endBurst } from '../project/history.ts';
import { announce } from '../ui/notices.tsx';
import { isUntouched, linksFor, type Rewrite, withLinks, withoutLinks } from './plan-links.ts';
import { TargetNote } from './target-note.tsx';
import { useLinkDrag } from './use-link-drag.ts';
import { Curve, middleOf, wiresOf } from './wires.tsx';
import './mapper.css';

const OPEN_DEPTH = 4;
const ATTRIBUTES = rowKeyOf([{ kind: 'field', name: 'attributes' }]);
const NO_INPUTS: Readonly<Record<string, DataShape>> = {};
const HINT = 'Drag an input onto a target, or press Enter on each. Delete removes a link.';

interface MapperProps {
  readonly place: Place;
  /** What the script sets, such as `payload`. */
  readonly slot: string;
  readonly script: string;
  readonly data: StepData;
  onChange(script: string): void;
}

function onKeys(actions: Readonly<Record<string, () => void>>): (event: KeyboardEvent) => void {
  return (event) => {
    const action = actions[event.key];
    if (action) event.preventDefault();
    action?.();
  };
}

/** The designer's own keys do not reach into a dialog. */
function undoOnKey(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z') return;
  event.preventDefault();
  if (event.shiftKey) redo();
  else undo();
}

/** Escape drops the picked field, and must not close the dialog as well. */
function useEscape(isActive: boolean, setPicked: (row: undefined) => void): void {
  useEffect(() => {
    function drop(event: globalThis.KeyboardEvent): void {
      if (event.key !== 'Escape' || !isActive) return;
      event.preventDefault();
      setPicked(undefined);
    }
    window.addEventListener('keydown', drop, true);
    return () => window.removeEventListener('keydown', drop, true);
  }, [isActive, setPicked]);
}

/** Inputs and target side by side. It keeps nothing: the links are read from the script, and written to it. */
export function Mapper({ place, slot, script, data, onChange }: MapperProps): ReactElement {
  const inputs = data.inputs ?? NO_INPUTS;
  const wanted = data.known?.targets[slot];
  const settled = useDeferredValue(script);
  const mapping = useMemo(() => readMapping(settled), [settled]);
  const target = useMemo(
    () => (wanted && isUntouched(settled) ? wanted.shape : mergeShapes(wanted?.shape, shapeOfScript(settled, inputs))),
    [wanted, settled, inputs],
  );
  const readsAttributes = mapping.links.some(({ from }) => rowKeyOf(from.slice(0, 1)) === ATTRIBUTES);
  const left = useTree(
    inputRoots(inputs),
    (key, depth) => depth < OPEN_DEPTH && (key !== ATTRIBUTES || readsAttributes),
  );
  const right = useTree([{ name: slot, path: [], shape: target }], (_key, depth) => depth < OPEN_DEPTH);
  const wires = wiresOf(mapping, left.rows, right.rows);

  const [picked, setPicked] = useState<ShapeRow>();
  const [active, setActive] = useState<ShapeRow['key']>();
  const [refused, setRefused] = useState<Rewrite>();
  const [leftScroll, setLeftScroll] = useState(0);
  const [rightScroll, setRightScroll] = useState(0);
  const gutter = useRef<SVGSVGElement>(null);
  const targetList = useRef<HTMLDivElement>(null);
  const inputList = useRef<HTMLDivElement>(null);
  const focusIn = (list: HTMLElement | null): void => list?.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
  useEscape(picked !== undefined, setPicked);

  function apply(rewrite: Rewrite, done: string): void {
    setPicked(undefined);
    setRefused(rewrite);
    endBurst();
    if (rewrite.script !== script) onChange(rewrite.script);
    if (!rewrite.refusal) announce(done);
  }
  function link(from: ShapeRow, targetKey: string): void {
    const to = right.rows.find(({ key }) => key === targetKey);
    if (!to) return;
    const links = linksFor(from, to);
    const refusal = `No field of ${from.name} is named like one of ${to.name}. Link the fields one by one.`;
    const rewrite =
      links.length > 0 ? withLinks(script, links, { inputs, target }, wanted?.mediaType) : { script, refusal };
    apply(rewrite, `Linked ${from.name} to ${to.name}`);
  }
  function unlink(row: ShapeRow): void {
    const links = wires.filter(({ to }) => to === row).map((wire) => wire.link);
    if (links.length > 0) apply(withoutLinks(script, links), `Removed the link to ${row.name}`);
  }
  const { drag, press } = useLinkDrag(link);

  function lineProps(row: ShapeRow, side: 'from' | 'to'): ComponentProps<'div'> & { 'data-linked': boolean } {
    return {
      'data-linked': wires.some((wire) => wire[side] === row),
      onPointerEnter: () => setActive(side + row.key),
      onPointerLeave: () => setActive(undefined),
      onFocusCapture: () => setActive(side + row.key),
    };
  }
  function inputProps(row: ShapeRow): ComponentProps<'div'> {
    const isPicked = (drag?.from ?? picked)?.key === row.key;
    function pickByKey(): void {
      setPicked(row);
      focusIn(targetList.current);
    }
    return {
      ...lineProps(row, 'from'),
      'aria-selected': isPicked,
      onPointerDown: (event) => press(row, event),
      onClick: () => setPicked(picked?.key === row.key ? undefined : row),
      onKeyDown: onKeys({ Enter: pickByKey, ' ': pickByKey }),
    };
  }
  function targetProps(row: ShapeRow): ComponentProps<'div'> & { 'data-target': string; 'data-over': boolean } {
    function linkByKey(): void {
      if (picked) link(picked, row.key);
      focusIn(inputList.current);
    }
    const remove = (): void => unlink(row);
    return {
      ...lineProps(row, 'to'),
      'data-target': row.key,
      'data-over': drag?.over === row.key,
      onClick: () => picked && link(picked, row.key),
      onKeyDown: onKeys({ Enter: linkByKey, ' ': linkByKey, Delete: remove, Backspace: remove }),
    };
  }
  function noteOf(row: ShapeRow): ReactNode {
    const own = wires.filter(({ link: { to } }) => rowKeyOf(to) === row.key);
    const handWritten = mapping.handWritten.find(({ to }) => rowKeyOf(to) === row.key);
    return (
      (own.length > 0 || handWritten !== undefined) && (
        <TargetNote wires={own} handWritten={handWritten} onRemove={() => unlink(row)} />
      )
    );
  }

  const hovered = right.rows.find(({ key }) => key === drag?.over);
  const corner = drag && gutter.current?.getBoundingClientRect();
  const problem = (refused?.script === script ? refused.refusal : undefined) ?? mapping.problem;
  const isBlank = data.known && !originText(data.known.inputs.payload) && !data.feed;
  return (
    <section className="mapper" aria-label="Mapper" onKeyDown={undoOnKey} data-linking={Boolean(drag ?? picked)}>
      <div className="pane-head mapper-input-head">
        <h3>Input</h3>
        <Origin part={data.known?.inputs.payload} />
        <span className="spacer" />
        <SampleButton place={place} />
      </div>
      <div
        ref={inputList}
        className="mapper-list mapper-inputs"
        onScroll={(event) => setLeftScroll(event.currentTarget.scrollTop)}
      >
        <ShapeTree label="Input fields" tree={left} propsOf={inputProps} />
        <ReadingProblems parts={data.known?.inputs ?? {}} />
        {isBlank && <p className="field-note">Run the flow or add a sample to see the payload's fields.</p>}
      </div>
      <div className="pane-head mapper-gutter-head" />
      <svg ref={gutter} className="mapper-gutter" aria-hidden>
        {wires.map(({ link: { isHandWritten }, from, to }, index) => (
          <Curve
            key={index}
            fromY={middleOf(from, left.rows, leftScroll)}
            toY={middleOf(to, right.rows, rightScroll)}
            isActive={active === `from${from.key}` || active === `to${to.key}`}
            isHandWritten={isHandWritten}
          />
        ))}
        {drag && corner && (
          <Curve
            fromY={middleOf(drag.from, left.rows, leftScroll)}
            toX={hovered ? undefined : drag.x - corner.x}
            toY={hovered ? middleOf(hovered, right.rows, rightScroll) : drag.y - corner.y}
            isActive
          />
        )}
      </svg>
      <div className="pane-head mapper-target-head">
        <h3>Target</h3>
        <Origin part={wanted} />
        <span className="spacer" />
        <SampleButton place={place} slot={slot} />
      </div>
      <div
        ref={targetList}
        className="mapper-list mapper-targets"
        onScroll={(event) => setRightScroll(event.currentTarget.scrollTop)}
      >
        <ShapeTree label="Target fields" tree={right} propsOf={targetProps} noteOf={noteOf} />
        <ReadingProblems parts={{ 'the target': wanted }} />
        {right.rows.length === 1 && !right.rows[0]?.hasChildren && (
          <p className="field-note">Drop fields on {slot} to add them, or add a sample of the result.</p>
        )}
      </div>
      <p className="field-note mapper-status" role="status" data-severity={!picked && problem ? 'warning' : undefined}>
        {picked ? `Choose a target for ${pathText(picked.path)}. Escape cancels.` : (problem ?? HINT)}
      </p>
    </section>
  );
}
