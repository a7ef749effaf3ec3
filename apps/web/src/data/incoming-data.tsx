import type { Component } from '@hinny/schema';
import type { ReactElement } from 'react';
import { placeOf } from '../project/addresses.ts';
import { FeedSwitch, Origin, originText, ReadingProblems, SampleButton } from './input-controls.tsx';
import type { StepData } from './known-data.ts';
import { inputRoots, rowKeyOf } from './shape-rows.ts';
import { ShapeTree, useTree } from './shape-tree.tsx';
import { usePublishedData } from './use-published-data.ts';

const FOLDED = rowKeyOf([{ kind: 'field', name: 'attributes' }]);

export function IncomingFields({ data }: { readonly data: StepData }): ReactElement {
  const tree = useTree(inputRoots(data.inputs), (key, depth) => depth === 0 && key !== FOLDED);
  return (
    <>
      <ShapeTree label="Incoming fields" tree={tree} />
      <ReadingProblems parts={data.known?.inputs ?? {}} />
    </>
  );
}

/** The foot of a step's form: the shape of what reaches it. */
export function IncomingData({ step }: { readonly step: Component }): ReactElement {
  const data = usePublishedData(step);
  const origin = originText(data.known?.inputs.payload);
  return (
    <section className="incoming-data" aria-label="Incoming data" aria-busy={!data.known}>
      <div className="incoming-head">
        <h3>Incoming data</h3>
        <Origin part={data.known?.inputs.payload} />
        <span className="spacer" />
        <SampleButton place={placeOf(step)} />
      </div>
      <FeedSwitch place={placeOf(step)} data={data} />
      <IncomingFields data={data} />
      {data.known && !origin && !data.feed && (
        <p className="field-note">Run the flow or add a sample to see the payload's fields.</p>
      )}
    </section>
  );
}
