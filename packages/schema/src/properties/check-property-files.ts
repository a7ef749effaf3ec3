import type { Component, MuleFile } from '../model/component.ts';
import { textOf } from '../model/navigation.ts';
import { isMuleXml, readMuleFile } from '../model/read-mule-file.ts';
import type { Diagnostic } from '../validation/diagnostic.ts';
import { positionsIn } from '../xml/positions.ts';
import { XmlSyntaxError } from '../xml/syntax-error.ts';
import { type PropertyFormat, propertyFormatOf, readPropertyFile } from './property-file.ts';

export interface NamedPropertyFile {
  readonly path: string;
  readonly format: PropertyFormat;
  /** False when placeholders decide whether this is the file that is read. */
  readonly isCertain: boolean;
}

interface ProjectText {
  readonly path: string;
  readonly text: string;
}

const CLASSPATH = /^src\/main\/(?:resources|mule)\/(.*)/;

export function isPropertyProvider({ name }: Component): boolean {
  return name === 'configuration-properties' || name === 'secure-properties:config';
}

/** A placeholder stands for any text within one folder. */
function patternOf(fileName: string): RegExp {
  const literals = fileName
    .replaceAll('\\', '/')
    .replace(/^(classpath:)?\.?\/*/, '')
    .split(/(?:\$\{[^}]*\})+/);
  return new RegExp(`^${literals.map((text) => text.replace(/[^\w/]/g, '\\$&')).join('[^/]*')}$`);
}

/** The files among `paths` that the app's elements may read. Those that are encrypted whole are left out. */
export function namedPropertyFiles(files: readonly MuleFile[], paths: readonly string[]): NamedPropertyFile[] {
  const names = files
    .filter(({ path }) => path.startsWith('src/main/'))
    .flatMap(({ components }) => components.filter(isPropertyProvider))
    .filter((provider) => (textOf(provider, 'fileLevelEncryption') ?? 'false') === 'false')
    .flatMap((provider) => textOf(provider, 'file') ?? [])
    .map((name) => ({ pattern: patternOf(name), isLiteral: !name.includes('${') }));
  return paths.flatMap((path) => {
    const [format, name] = [propertyFormatOf(path), CLASSPATH.exec(path)?.[1]];
    if (!format || !name) return [];
    const matching = names.filter(({ pattern }) => pattern.test(name));
    return matching.length > 0 ? { path, format, isCertain: matching.some(({ isLiteral }) => isLiteral) } : [];
  });
}

export function wellFormedMuleFiles({ path, text }: ProjectText): MuleFile[] {
  try {
    return isMuleXml(text) ? [readMuleFile(path, text)] : [];
  } catch (thrown) {
    if (thrown instanceof XmlSyntaxError) return [];
    throw thrown;
  }
}

/** `files` holds the Mule files and the properties files that they name. It needs no keys. */
export async function checkPropertyFiles(
  files: readonly ProjectText[],
  pom: string | undefined,
): Promise<Diagnostic[]> {
  const texts = new Map(files.map(({ path, text }) => [path, text]));
  const muleFiles = files
    .filter(({ path, text }) => path.endsWith('.xml') && text.includes('properties'))
    .flatMap(wellFormedMuleFiles);
  // Maven may write values into a file that is not yet valid without them.
  const mayBeFiltered = pom?.includes('<filtering>') ?? false;
  const diagnostics: Diagnostic[] = [];
  for (const { path: file, format, isCertain } of namedPropertyFiles(muleFiles, [...texts.keys()])) {
    const text = texts.get(file) ?? '';
    const { faults, leniencies } = await readPropertyFile(text, format);
    const positionAt = positionsIn(text);
    const severity = isCertain && !mayBeFiltered ? 'error' : 'warning';
    const findings = [
      ...faults.map((fault) => ({ ...fault, severity, code: 'invalid-properties' }) as const),
      ...leniencies.map((leniency) => ({ ...leniency, severity: 'warning', code: 'portability' }) as const),
    ];
    for (const finding of findings) diagnostics.push({ file, ...positionAt(finding.span.start), ...finding });
  }
  return diagnostics;
}
