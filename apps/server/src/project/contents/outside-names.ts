import type { Diagnostic as Fault } from '@hinny/dataweave/editor';
import { descendants, type MuleFile, textOf, unreadLibraries } from '@hinny/schema';

const NAME_CODES: readonly Fault['code'][] = ['unknown-name', 'unknown-type', 'unknown-module'];

/** Tells the faults that may be none on Mule, because the name can come from somewhere that Hinny does not read. */
export function outsideNames(files: readonly MuleFile[], pom: string): (fault: Fault, script: string) => boolean {
  const mayBeInJar = unreadLibraries(pom).length > 0 || /<parent>|mule-domain/.test(pom);
  const prefixes = files.flatMap(({ document }) => document.root.attributes.map(({ name }) => name));
  const extensions = [...(pom.match(/<artifactId>[^<]*/g) ?? []), ...prefixes].join().replaceAll('-', '').toLowerCase();
  const globalFunctions = files
    .flatMap(({ components }) => components.filter(({ name }) => name === 'configuration'))
    .flatMap(descendants)
    .flatMap((part) => textOf(part, 'globalFunctions')?.match(/(?<=\b(?:def|fun|function)\s+)\w+/g) ?? []);

  return ({ code, start, end, fix }, script) => {
    if (code === 'unsupported') return true;
    if (!NAME_CODES.includes(code)) return false;
    // What is included may declare or import anything.
    if (script.includes('${file::')) return true;
    const name = script.slice(start, end);
    if (code !== 'unknown-module') return globalFunctions.includes(name);
    if (name.startsWith('dw::')) return !fix && !name.startsWith('dw::core::');
    // A connector's functions go by its name, as in `XmlModule::xpath`.
    return mayBeInJar || extensions.includes(name.toLowerCase());
  };
}
