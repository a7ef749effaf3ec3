import { DwDocument, Evaluation, MediaType, plain } from '@hinny/dataweave';
import { positionsIn } from '@hinny/schema';
import { parse as parseYaml } from 'yaml';
import { messageOf } from '../errors.ts';

/** `JSON.parse` gives an offset at best. DataWeave's reader gives the line and an excerpt, but forgives more. */
async function parseJson(text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch (thrown) {
    await new Evaluation({}).run(() => plain(new DwDocument(text, new MediaType('application/json'))));
    const withLine = messageOf(thrown).replace(/position (\d+).*/s, (_all, offset: string) => {
      const { line, column } = positionsIn(text)(Number(offset));
      return `line ${line}, column ${column}.`;
    });
    throw new Error(withLine);
  }
}

/** JSON or YAML. Errors start with `name`, which is for a file that the schema refers to. */
export async function parseSchemaText(text: string, name: string | undefined): Promise<unknown> {
  try {
    return text.trimStart().startsWith('{') ? await parseJson(text) : parseYaml(text, { logLevel: 'error' });
  } catch (thrown) {
    throw name === undefined ? thrown : new Error(`${name}: ${messageOf(thrown)}`);
  }
}
