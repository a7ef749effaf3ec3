import { templateParts } from '@hinny/dataweave/syntax';
import type { ValueField } from '../catalog/definition.ts';
import type { Component, MuleFile } from '../model/component.ts';
import { descendants, isExpression, textOf } from '../model/navigation.ts';
import { sourceSpan } from '../model/source-offsets.ts';
import type { Span } from '../xml/nodes.ts';

/** DataWeave in a field of Mule XML. */
export interface EmbeddedScript {
  readonly script: string;
  /** Places a span of the script in its file. */
  inFile(span: Span): Span;
}

const BINDINGS: ReadonlySet<string> = new Set([
  ...['payload', 'attributes', 'message', 'vars', 'error', 'correlationId', 'dataType', 'flow'],
  ...['itemSequenceInfo', 'authentication', 'app', 'mule', 'server'],
]);

/** The variables that steps set, except those that share a name with one of Mule's own bindings. */
export function variableNamesIn(files: readonly MuleFile[]): Set<string> {
  const names = files.flatMap(descendants).flatMap((step) => {
    if (step.name !== 'foreach') return [textOf(step, 'variableName'), textOf(step, 'target')];
    return [textOf(step, 'counterVariableName') ?? 'counter', textOf(step, 'rootMessageVariableName') ?? 'rootMessage'];
  });
  return new Set(names.filter((name) => name !== undefined).filter((name) => !BINDINGS.has(name)));
}

/** Text around or between expressions, in a field that takes only one of the two. */
export function isMixed({ type, expression, from }: ValueField, text: string): boolean {
  if (type === 'script' || type === 'template' || expression === 'never' || from !== 'attribute') return false;
  const parts = templateParts(text.trim());
  return parts.length > 1 && (!isExpression(text) || parts.filter((part) => 'script' in part).length > 1);
}

function partsOf({ type, expression }: ValueField, text: string): { script: string; offset: number }[] {
  if (type === 'template') return templateParts(text).filter((part) => 'script' in part);
  if (expression === 'never') return [];
  if (!isExpression(text)) return type === 'script' ? [{ script: text, offset: 0 }] : [];
  const offset = text.indexOf('#[') + '#['.length;
  return [{ script: text.slice(offset, text.lastIndexOf(']')), offset }];
}

/** Leaves out MEL, and a `dw:` prefix. */
export function embeddedScripts(component: Component, name: string): EmbeddedScript[] {
  const [field, value] = [component.definition?.fields[name], component.values.get(name)];
  if (field?.kind !== 'value' || !value || component.name === 'expression-language') return [];
  return (isMixed(field, value.text) ? [] : partsOf(field, value.text))
    .filter(({ script }) => !/^\s*mel:/.test(script))
    .map((part) => {
      const script = part.script.replace(/^\s*dw:(?!:)/, '');
      const offset = part.offset + part.script.length - script.length;
      return {
        script,
        inFile: ({ start, end }) => sourceSpan(component.file, value, { start: start + offset, end: end + offset }),
      };
    });
}
