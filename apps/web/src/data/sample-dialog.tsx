import type { Place, SampleValue, SampleValues, WrittenValue } from '@hinny/schema';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { ExpressionInput } from '../code/expression-input.tsx';
import { useSubmit } from '../debugger/run/use-submit.ts';
import { EMPTY_JSON, EXPRESSION, ValueEditor } from '../debugger/run/value-editor.tsx';
import { markAt } from '../debugger/state/app-store.ts';
import { allowPreviews } from '../preview/consent.ts';
import { onModelChange, useProject } from '../project/project-store.ts';
import { Button } from '../ui/button.tsx';
import { Dialog, openDialog } from '../ui/dialog.tsx';
import { Labelled, Select } from '../ui/inputs.tsx';
import { Banner } from '../ui/status.tsx';
import { afterChange, changeSamples, useSamples } from './samples.ts';

const TYPED = 'typed';
const SAMPLE_FILE = /\.(json|ndjson|xml|csv|txt|ya?ml|xlsx|dwl)$/i;
const NOT_A_SAMPLE = /^(pom\.xml|mule-artifact\.json|src\/main\/mule\/|src\/test\/munit\/)/;
const EXPRESSIONS = {
  attributes: { title: 'Attributes', placeholder: '{ queryParams: { id: "7" } }' },
  vars: { title: 'Variables', placeholder: '{ region: "north" }' },
};

function writtenIn(source: SampleValue | undefined): WrittenValue {
  if (source?.kind === 'script') return { text: source.script, mediaType: EXPRESSION };
  return source?.kind === 'text' ? { text: source.text, mediaType: source.mediaType } : EMPTY_JSON;
}

function sourceOf({ text, mediaType }: WrittenValue): SampleValue {
  return mediaType === EXPRESSION ? { kind: 'script', script: text } : { kind: 'text', text, mediaType };
}

function withoutBlanks(sources: SampleValues): SampleValues {
  return Object.fromEntries(
    Object.entries(sources).filter(([, source]) => source.kind === 'file' || writtenIn(source).text.trim() !== ''),
  );
}

interface SampleDialogProps {
  readonly opened: Place;
  /** What the sample is a target for. Without it, it is the step's input. */
  readonly slot: string | undefined;
  close(): void;
}

/** Another tab may move the step while the dialog is open. */
function useFollowedPlace(first: Place): { readonly current: Place | undefined } {
  const place = useRef<Place | undefined>(first);
  useEffect(
    () =>
      onModelChange((change) => {
        place.current &&= afterChange(place.current, change);
      }),
    [],
  );
  return place;
}

function SampleDialog({ opened, slot, close }: SampleDialogProps): ReactElement {
  const [stored] = useState(() => markAt(useSamples.getState().all ?? [], opened)?.[slot ? 'targets' : 'inputs'] ?? {});
  const place = useFollowedPlace(opened);
  const [sources, setSources] = useState(stored);
  const files = useProject(({ tree }) => tree).filter(
    ({ path, kind }) => kind === 'file' && SAMPLE_FILE.test(path) && !NOT_A_SAMPLE.test(path),
  );
  const name = slot ?? 'payload';
  const main = sources[name];
  const set = (key: string, source: SampleValue): void => setSources((earlier) => ({ ...earlier, [key]: source }));
  async function save(kept: SampleValues): Promise<void> {
    if (!place.current) throw new Error('The step has been deleted.');
    const isPreferred = Object.keys(kept).length > 0;
    await changeSamples(place.current, slot ? { targets: kept } : { inputs: kept, isPreferred });
    if (!slot) allowPreviews();
  }
  const saving = useSubmit(() => save(withoutBlanks(sources)), close);
  const removing = useSubmit(() => save(slot ? withoutBlanks({ ...stored, [slot]: sourceOf(EMPTY_JSON) }) : {}), close);
  const error = saving.error ?? removing.error;
  const footer = (
    <>
      {(slot ? slot in stored : Object.keys(stored).length > 0) && (
        <Button variant="ghost" onClick={removing.submit}>
          Remove sample
        </Button>
      )}
      <span className="spacer" />
      <Button onClick={close}>Cancel</Button>
      <Button variant="primary" type="submit">
        Use sample
      </Button>
    </>
  );
  return (
    <Dialog
      title={slot ? 'Target sample' : 'Input sample'}
      description={`An example of what this ${opened.location ? 'step' : 'script'} ${slot ? 'should give' : 'receives'}. It stays out of Git and exports.`}
      size="medium"
      footer={footer}
      onClose={close}
      onSubmit={saving.submit}
    >
      <Labelled label="Take it from">
        {(control) => (
          <Select
            {...control}
            value={main?.kind === 'file' ? main.path : TYPED}
            onChange={({ target: { value } }) =>
              set(name, value !== TYPED ? { kind: 'file', path: value } : sourceOf(writtenIn(stored[name])))
            }
          >
            <option value={TYPED}>Text typed here</option>
            {files.map(({ path }) => (
              <option key={path}>{path}</option>
            ))}
          </Select>
        )}
      </Labelled>
      {main?.kind !== 'file' && (
        <ValueEditor
          label={slot ? 'Example' : 'Payload'}
          value={writtenIn(main)}
          takesFocus
          onChange={(value) => set(name, sourceOf(value))}
        />
      )}
      {Object.entries(slot ? {} : EXPRESSIONS).map(([key, { title, placeholder }]) => (
        <div key={key} className="field">
          <span className="field-label">{title}</span>
          <ExpressionInput
            label={title}
            placeholder={placeholder}
            value={writtenIn(sources[key]).text}
            onChange={(script) => set(key, { kind: 'script', script })}
          />
        </div>
      ))}
      {error && <Banner tone="error">{error}</Banner>}
    </Dialog>
  );
}

export function openSampleDialog(place: Place, slot?: string): void {
  openDialog((close) => <SampleDialog opened={place} slot={slot} close={close} />);
}
