import type { Component, Diagnostic } from '@hinny/schema';
import { create } from 'zustand';
import { shallow, useShallow } from 'zustand/shallow';
import { drawnAncestorOf } from '../catalog/anatomy.ts';
import { useRunEnvironment } from '../debugger/state/app-store.ts';
import { fileAt, useProject } from '../project/project-store.ts';
import { useEnvironments } from '../properties/environment-store.ts';
import { followContentProblems, inCurrentText, useContentProblems } from './content-problems.ts';
import type { ValidationReply, ValidationRequest } from './validation.worker.ts';
import workerUrl from './validation.worker.ts?shared-chunk';

interface DiagnosticsState {
  readonly diagnostics: readonly Diagnostic[];
  /** The texts that they were found in, which lag a little behind typing. */
  readonly texts: ReadonlyMap<string, string>;
  /** By file and location. A part's are listed under its own location and under its card's. */
  readonly byComponent: ReadonlyMap<string, readonly Diagnostic[]>;
  /** Why the project could not be checked. */
  readonly failure?: string;
}

type ProjectState = ReturnType<typeof useProject.getState>;

const QUIET_MILLIS = 120;
const NONE: readonly Diagnostic[] = [];
const SEVERITY_ORDER = ['error', 'warning', 'info'];

export const useDiagnostics = create<DiagnosticsState>(() => ({
  diagnostics: NONE,
  texts: new Map(),
  byComponent: new Map(),
}));

export function componentOf({ file, location }: Diagnostic): Component | undefined {
  return location === undefined ? undefined : fileAt(file)?.model?.componentAt(location);
}

/** The worst first. For a step or global element, those of its parts are included. */
export function diagnosticsOf({ byComponent }: DiagnosticsState, { file, location }: Component): readonly Diagnostic[] {
  return byComponent.get(`${file.path}\n${location}`) ?? NONE;
}

export function useDiagnosticsOf(component: Component): readonly Diagnostic[] {
  return useDiagnostics((state) => diagnosticsOf(state, component));
}

export function useFieldDiagnostics(component: Component, field: string | undefined): readonly Diagnostic[] {
  const isHere = (found: Diagnostic): boolean => found.location === component.location && found.field === field;
  return useDiagnostics(useShallow((state) => diagnosticsOf(state, component).filter(isHere)));
}

/** A connector that does not run here warns at each use, which would bury what the user can mend. */
function rankOf({ severity, code }: Diagnostic): number {
  return 2 * SEVERITY_ORDER.indexOf(severity) + Number(code === 'unsupported-element');
}

function publish(found: readonly Diagnostic[], { files }: ProjectState): void {
  const checked = useContentProblems.getState().files;
  const texts = new Map([...checked, ...files.values()].map(({ path, text }) => [path, text]));
  const diagnostics = [...found, ...checked.flatMap(inCurrentText)].sort((a, b) => rankOf(a) - rankOf(b));
  const byComponent = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    const component = componentOf(diagnostic);
    const card = component && drawnAncestorOf(component);
    for (let owner = component; owner && owner !== card?.parent; owner = owner.parent) {
      const key = `${diagnostic.file}\n${owner.location}`;
      byComponent.set(key, [...(byComponent.get(key) ?? []), diagnostic]);
    }
  }
  useDiagnostics.setState({ diagnostics, texts, byComponent, failure: undefined });
}

function startWorker(receive: (reply: ValidationReply) => void): Worker {
  const worker = new Worker(workerUrl, { type: 'module' });
  worker.onmessage = ({ data }: MessageEvent<ValidationReply>) => receive(data);
  worker.onerror = () => useDiagnostics.setState({ failure: 'The checker did not load. Reload the page.' });
  return worker;
}

function suppliedProperties(): string[] {
  const chosen = useEnvironments.getState().environments.find(({ name }) => name === useRunEnvironment.getState().name);
  return chosen?.properties.flatMap((property) => (property.isHidden && property.isBlank ? [] : property.name)) ?? [];
}

/** Checks the project in a worker whenever typing pauses. */
export function startValidation(): void {
  let worker: Worker | undefined;
  let checking: ProjectState | undefined;
  let last: { readonly found: readonly Diagnostic[]; readonly project: ProjectState } | undefined;
  let supplied: readonly string[] = [];
  let isOutdated = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function check(): void {
    isOutdated = checking !== undefined;
    if (checking) return;
    checking = useProject.getState();
    const request: ValidationRequest = {
      files: [...checking.files.values()].map(({ path, text }) => ({ path, text })),
      tree: checking.tree,
      supplied,
    };
    // Started only now, so that it takes no processor from the first screen.
    worker ??= startWorker(receive);
    worker.postMessage(request);
  }
  function receive(data: ValidationReply): void {
    const checked = checking;
    checking = undefined;
    if (isOutdated || checked !== useProject.getState()) check();
    else if ('failure' in data) useDiagnostics.setState({ failure: data.failure });
    else {
      if (!last) followContentProblems();
      last = { found: data.diagnostics, project: checked };
      publish(last.found, checked);
    }
  }
  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(check, QUIET_MILLIS);
  }
  function noticeEnvironment(): void {
    const names = suppliedProperties();
    if (shallow(names, supplied)) return;
    supplied = names;
    schedule();
  }
  useProject.subscribe(schedule);
  // After an edit, the check that is due publishes them.
  useContentProblems.subscribe(() => last?.project === useProject.getState() && publish(last.found, last.project));
  useEnvironments.subscribe(noticeEnvironment);
  useRunEnvironment.subscribe(noticeEnvironment);
}
