export type * from './ast.ts';
export { parse, parseSignatureText, parseTolerantly, parseTypeText } from './parse.ts';
export { parseWithPlaceholders } from './placeholders.ts';
export type { Problem } from './scanner.ts';
export { closestName, suggestion } from './suggestion.ts';
export { type TemplatePart, templateParts } from './template.ts';
