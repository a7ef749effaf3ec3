import { parseXml } from '../xml/parse.ts';
import { XmlSyntaxError } from '../xml/syntax-error.ts';
import type { Diagnostic } from './diagnostic.ts';

export function malformedXml(file: string, text: string, { line, column, offset, reason }: XmlSyntaxError): Diagnostic {
  const span = { start: offset, end: Math.min(offset + 1, text.length) };
  return { file, line, column, span, severity: 'warning', code: 'malformed-xml', message: reason };
}

/** The first fault in XML of any kind, such as a WSDL or a stylesheet. */
export function checkWellFormed(file: string, text: string): Diagnostic | undefined {
  try {
    parseXml(text);
    return undefined;
  } catch (error) {
    if (!(error instanceof XmlSyntaxError)) throw error;
    // The parser reads no DTD, which may declare the entity.
    const mayBeDeclared = error.reason.startsWith('The entity ') && text.includes('<!DOCTYPE');
    return mayBeDeclared ? undefined : malformedXml(file, text, error);
  }
}
