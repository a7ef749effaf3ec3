import { shapeOfXsd } from '@hinny/runtime';
import { Type } from '@sinclair/typebox';
import { HinnyError, messageOf } from '../errors.ts';
import type { Api } from '../http/api.ts';
import { readTextFile } from '../project/text-file.ts';
import { shapeOfJsonSchema } from './json-schema-shape.ts';

const ReferenceSchema = Type.Object({
  path: Type.String(),
  text: Type.Optional(Type.String()),
  element: Type.Optional(Type.String()),
});

export function schemaShapes(api: Api): void {
  api.route('POST /api/projects/:project/schema-shape', { body: ReferenceSchema }, async ({ project, body }) => {
    await project.settled();
    const { path, element } = body;
    const fromDisk = async (at: string): Promise<string> => (await readTextFile(project.folder, at)).text;
    const text = body.text ?? (await fromDisk(path));
    const read = async (at: string): Promise<string> => (at === path ? text : fromDisk(at));
    try {
      return await (text.trimStart().startsWith('<') ? shapeOfXsd(path, element, read) : shapeOfJsonSchema(path, read));
    } catch (thrown) {
      throw new HinnyError('invalid-schema', `The schema in ${path} cannot be read. ${messageOf(thrown)}`);
    }
  });
}
