import { assisting } from './assistance/routes.ts';
import { edits } from './edits/routes.ts';
import { properties } from './environments/property-routes.ts';
import { environments } from './environments/routes.ts';
import { exporting } from './export/routes.ts';
import type { Feature } from './http/api.ts';
import { projectFiles } from './project/routes.ts';
import { debugging } from './runs/debug-routes.ts';
import { running } from './runs/run-routes.ts';
import { testing } from './runs/test-routes.ts';
import { tracing } from './runs/trace-routes.ts';
import { sampling } from './samples/routes.ts';
import { schemaShapes } from './shapes/routes.ts';
import { workspaceProjects } from './workspace/routes.ts';

export const features: readonly Feature[] = [
  // Each adds the routes and messages of one file in the protocol.
  workspaceProjects,
  projectFiles,
  edits,
  exporting,
  assisting,
  environments,
  properties,
  running,
  tracing,
  debugging,
  testing,
  sampling,
  schemaShapes,
];
