import type { Diagnostic } from '../validation/diagnostic.ts';

/** `zip`: the project's files. `jar`: what Studio imports. `xml`: all of the app's Mule files merged into one. */
export type ExportFormat = 'zip' | 'jar' | 'xml';

export interface ExportReport {
  /** Why released Mule would refuse the app, surely or probably, or read it differently. Empty when it is portable. */
  readonly obstacles: readonly Diagnostic[];
  /** The first use of each property that the project does not define, and so leaves to the deployment. */
  readonly needs: readonly Diagnostic[];
}

export interface ExportRoutes {
  'GET /api/projects/:project/export-report': { reply: ExportReport };
  /** Replies as an attachment, so a plain link downloads it. */
  'GET /api/projects/:project/export': { query: { format: ExportFormat }; reply: Uint8Array };
}
