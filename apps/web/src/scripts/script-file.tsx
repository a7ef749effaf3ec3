import { parseTolerantly } from '@hinny/dataweave/syntax';
import { type Component, globalNameOf, type Place, titleOf } from '@hinny/schema';
import { Workflow } from 'lucide-react';
import { type ReactElement, type ReactNode, useDeferredValue, useEffect, useMemo, useState } from 'react';
import { topLevelOf } from '../catalog/anatomy.ts';
import { TextEditor } from '../code/text-editor.tsx';
import { IncomingFields } from '../data/incoming-data.tsx';
import { SampleButton } from '../data/input-controls.tsx';
import type { StepData } from '../data/known-data.ts';
import { useSamples } from '../data/samples.ts';
import { useFollowedData } from '../data/use-followed-data.ts';
import { useStepData } from '../data/use-step-data.ts';
import { markAt } from '../debugger/state/app-store.ts';
import { PreviewPane } from '../preview/preview-pane.tsx';
import { placeOf } from '../project/addresses.ts';
import { identityOf } from '../project/identity.ts';
import { type ProjectFile, useProject } from '../project/project-store.ts';
import { reveal } from '../project/view-store.ts';
import { IconButton } from '../ui/button.tsx';
import { Select } from '../ui/inputs.tsx';
import { Split } from '../workbench/split.tsx';
import { usersOf } from './script-users.ts';
import './scripts.css';

interface FilePreviewProps {
  readonly script: string;
  /** Says where the input comes from. */
  readonly children: ReactNode;
  onInputs(inputs: StepData['inputs']): void;
}

function FilePreview(props: FilePreviewProps & { readonly place: Place; readonly data: StepData }): ReactElement {
  const { script, place, data, children, onInputs } = props;
  useEffect(() => onInputs(data.inputs), [onInputs, data.inputs]);
  return (
    <div className="region script-file-preview">
      <div className="pane-head">
        <h3>Input</h3>
        {children}
        <span className="spacer" />
        <SampleButton place={place} />
      </div>
      <div className="script-file-input">
        <IncomingFields data={data} />
      </div>
      <PreviewPane place={place} script={script} data={data} />
    </div>
  );
}

function StepPreview({ step, ...rest }: FilePreviewProps & { readonly step: Component }): ReactElement {
  return <FilePreview place={placeOf(step)} data={useStepData(step)} {...rest} />;
}

function SamplePreview({ path, ...rest }: FilePreviewProps & { readonly path: string }): ReactElement {
  const place = { file: path, location: '' };
  const sets = useSamples(({ all = [] }) => markAt(all, place)?.inputs) ?? {};
  const feed = Object.keys(sets).length > 0 ? 'sample' : undefined;
  const feeding = { feed, feedOrigin: feed && 'the sample', hasBothFeeds: false } as const;
  return <FilePreview place={place} data={useFollowedData([{ origin: 'a sample', sets }], [], feeding)} {...rest} />;
}

function captionOf(step: Component): string {
  return `${globalNameOf(topLevelOf(step))} › ${titleOf(step)}`;
}

interface StepChoiceProps {
  readonly users: readonly Component[];
  readonly step: Component;
  onChoose(identity: string): void;
}

function StepChoice({ users, step, onChoose }: StepChoiceProps): ReactElement {
  return (
    <>
      {users.length === 1 ? (
        <span className="field-note truncate">{captionOf(step)}</span>
      ) : (
        <Select aria-label="Step" value={identityOf(step)} onChange={(event) => onChoose(event.target.value)}>
          {users.map((user) => (
            <option key={identityOf(user)} value={identityOf(user)}>
              {captionOf(user)}
            </option>
          ))}
        </Select>
      )}
      <IconButton icon={Workflow} label="Go to the step" onClick={() => reveal(step, true)} />
    </>
  );
}

/** What follows a half-typed declaration parses as a body, and must not make a preview come and go. */
function isModule(text: string): boolean {
  const { hasHeader, body } = parseTolerantly(text).script;
  return hasHeader && (!body || !text.includes('---'));
}

/** A `.dwl` file beside its result, for the input of a step that uses it or else for a sample of its own. */
export function ScriptFile({ file }: { readonly file: ProjectFile }): ReactElement {
  const { path, text } = file;
  const models = useProject((project) => project.models);
  const tree = useProject((project) => project.tree);
  const users = usersOf(path, models, tree);
  const [chosen, setChosen] = useState<string>();
  const [inputs, setInputs] = useState<StepData['inputs']>();
  const settled = useDeferredValue(text);
  const hasBody = useMemo(() => !isModule(settled), [settled]);
  const step = users.find((user) => identityOf(user) === chosen) ?? users[0];
  const preview = step ? (
    <StepPreview key={identityOf(step)} step={step} script={text} onInputs={setInputs}>
      <StepChoice users={users} step={step} onChoose={setChosen} />
    </StepPreview>
  ) : (
    hasBody && (
      <SamplePreview path={path} script={text} onInputs={setInputs}>
        <span className="field-note truncate">No step uses this file</span>
      </SamplePreview>
    )
  );
  return (
    <Split name="Preview" side="right" size="42%" minSize={260} panel={preview}>
      <TextEditor file={file} inputs={inputs} />
    </Split>
  );
}
