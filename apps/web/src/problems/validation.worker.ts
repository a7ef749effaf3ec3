import { checkPlaceholders, checkPropertyFiles, type Diagnostic, type TreeEntry, validateProject } from '@hinny/schema';
import { resourcePath } from '../files/resources.ts';
import { DESIGNER_NAMING, withQuotes } from './wording.ts';

export interface ValidationRequest {
  readonly files: readonly { readonly path: string; readonly text: string }[];
  readonly tree: readonly TreeEntry[];
  /** The properties that the chosen environment sets. */
  readonly supplied: readonly string[];
}

export type ValidationReply = { readonly diagnostics: readonly Diagnostic[] } | { readonly failure: string };

async function validate({ files, tree, supplied }: ValidationRequest): Promise<ValidationReply> {
  try {
    const pom = files.find(({ path }) => path === 'pom.xml')?.text;
    const { diagnostics } = validateProject({
      files: files.filter(({ path }) => /\.(xml|dwl)$/.test(path) || path === 'mule-artifact.json'),
      pom,
      naming: DESIGNER_NAMING,
      resourceExists: (resource) => resourcePath(tree, resource) !== undefined,
    });
    const notes = await checkPlaceholders(
      { files, pom },
      tree.map(({ path }) => path),
    );
    const undefinedHere = notes.filter(
      ({ code, fix }) =>
        code === 'undefined-property' &&
        !(fix?.action?.kind === 'define-property' && supplied.includes(fix.action.key)),
    );
    return {
      diagnostics: [...diagnostics, ...(await checkPropertyFiles(files, pom)), ...undefinedHere].map(withQuotes),
    };
  } catch (error) {
    return { failure: String(error) };
  }
}

addEventListener('message', async ({ data }: MessageEvent<ValidationRequest>) => postMessage(await validate(data)));
