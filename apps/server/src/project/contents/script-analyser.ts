import { setImmediate } from 'node:timers/promises';
import { diagnose, type Diagnostic as Fault } from '@hinny/dataweave/editor';
import { parseWithPlaceholders } from '@hinny/dataweave/syntax';

export type ReadModule = (path: string) => string | undefined;

export interface Analysis {
  /** A script that does not parse has that one fault. */
  readonly faults: readonly Fault[];
  /** The modules that it asked for, with the text that each had. */
  readonly modules: ReadonlyMap<string, string | undefined>;
}

function analyse(script: string, readModule: ReadModule): Analysis {
  const modules = new Map<string, string | undefined>();
  const { problem } = parseWithPlaceholders(script);
  if (problem) return { faults: [{ ...problem, severity: 'error', code: 'syntax' }], modules };
  const faults = diagnose(script, { readModule: (path) => modules.set(path, readModule(path)).get(path) });
  return { faults: faults.filter(({ code }) => code !== 'syntax'), modules };
}

/** Analyses a script again only when it, or a module that it reads, has changed since the last round. */
export class ScriptAnalyser {
  private earlier = new Map<string, Analysis>();
  private current = new Map<string, Analysis>();

  startRound(): void {
    this.earlier = this.current;
    this.current = new Map();
  }

  async analysisOf(script: string, readModule: ReadModule): Promise<Analysis> {
    let analysis = this.current.get(script) ?? this.earlier.get(script);
    if (!analysis || [...analysis.modules].some(([path, text]) => readModule(path) !== text)) {
      // Lets the server answer requests between scripts.
      await setImmediate();
      analysis = analyse(script, readModule);
    }
    this.current.set(script, analysis);
    return analysis;
  }
}
