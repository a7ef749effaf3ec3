import { Type } from '@sinclair/typebox';
import type { Api } from '../http/api.ts';
import type { OpenProject } from '../project/open-project.ts';
import { readTextFile } from '../project/text-file.ts';
import { PlaceSchema, WrittenValueSchema } from '../runs/request-schemas.ts';
import { supervisorOf } from '../runs/supervisor.ts';
import { ProjectSamples } from './project-samples.ts';

const Values = Type.Record(
  Type.String(),
  Type.Union([
    Type.Object({ kind: Type.Literal('text'), ...WrittenValueSchema.properties }),
    Type.Object({ kind: Type.Literal('script'), script: Type.String() }),
    Type.Object({ kind: Type.Literal('file'), path: Type.String() }),
  ]),
);
const SamplesSchema = Type.Object(
  {
    ...PlaceSchema.properties,
    inputs: Type.Optional(Values),
    targets: Type.Optional(Values),
    isPreferred: Type.Optional(Type.Boolean()),
  },
  { additionalProperties: false },
);

export function sampling(api: Api): void {
  const known = new WeakMap<OpenProject, ProjectSamples>();

  /** A place in a request refers to the files with every edit sent before it. */
  async function samplesOf(project: OpenProject): Promise<ProjectSamples> {
    await project.settled();
    const { files } = await supervisorOf(project, api.workspace.home);
    const samples = known.get(project) ?? new ProjectSamples(project, files);
    known.set(project, samples);
    return samples;
  }

  // Reading them makes them follow this designer's edits. A damaged file is reported when they are asked for.
  api.onConnect(async ({ project }) => (await samplesOf(project)).list().catch(() => undefined));

  api.route('GET /api/projects/:project/samples', {}, async ({ project }) => (await samplesOf(project)).list());

  api.route('PUT /api/projects/:project/samples', { body: SamplesSchema }, async ({ project, body }) => {
    const samples = await samplesOf(project);
    // Refuses a file that the project lacks.
    if (body.location === '') await readTextFile(project.folder, body.file);
    await samples.change(body);
    return samples.list();
  });
}
