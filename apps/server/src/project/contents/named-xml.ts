import { posix } from 'node:path';
import { checkWellFormed, type Diagnostic } from '@hinny/schema';
import { RESOURCES_FOLDER } from '../layout.ts';
import { perFile, type ReadFile } from './file-cache.ts';

const DEFINITION = /\.(wsdl|xsd|xslt?)$/i;
const FOLDERS = [RESOURCES_FOLDER, `${RESOURCES_FOLDER}/api`];

/** Found in the text, so that it serves unknown connectors, properties files and a schema's own imports alike. */
const namesIn = perFile(({ text }) =>
  text
    .replace(/<!--[\s\S]*?(?:-->|$)|^\s*#.*/gm, '')
    .split(/["'<>,{}:=\r\n]/)
    .map((piece) => piece.trim().replaceAll('\\', '/'))
    .filter((piece) => DEFINITION.test(piece)),
);

const faultIn = perFile(({ path, text }) => checkWellFormed(path, text));

/** Malformed WSDL, XSD and XSLT files that the files at `roots` name, or that those name in turn. */
export async function checkNamedXml(roots: readonly string[], read: ReadFile): Promise<Diagnostic[]> {
  const found: Diagnostic[] = [];
  const reached = new Set(roots);
  for (const path of reached) {
    const file = await read(path);
    if (!file) continue;
    const isDefinition = DEFINITION.test(path);
    const fault = isDefinition && faultIn(file);
    if (fault) found.push({ ...fault, isLikelyRefused: true });
    const folders = isDefinition ? [posix.dirname(path)] : FOLDERS;
    for (const name of namesIn(file)) for (const folder of folders) reached.add(posix.join(folder, name));
  }
  return found;
}
