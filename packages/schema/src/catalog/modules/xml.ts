import { boolean, data, element, errorsUnder, map, mulePlugin, muleSchema, part, string } from '../declare.ts';
import type { ModuleDefinition } from '../definition.ts';
import { configRef, errorMappings, globalName, targetFields } from '../shared-fields.ts';

const content = data('The XML.', { from: { child: 'xml-module:content' }, default: '#[payload]' });
const config = { ...configRef('xml-module:config', false), advanced: true } as const;

const namespace = element({
  name: 'xml-module:namespace',
  role: 'part',
  title: 'Namespace',
  help: 'A prefix for the XPath to use.',
  summary: ['prefix', 'uri'],
  fields: { prefix: string('The prefix.', { required: true }), uri: string('The namespace.', { required: true }) },
});
const namespaces = part([namespace], { wrapper: 'xml-module:namespaces', many: true });

export const namespaceDirectory = element({
  name: 'xml-module:namespace-directory',
  role: 'global',
  title: 'Namespace Directory',
  help: 'Prefixes that several XPath steps share.',
  fields: { name: globalName, namespaces },
});

export const xpathExtract = element({
  name: 'xml-module:xpath-extract',
  role: 'operation',
  title: 'XPath Extract',
  help: 'Gives what an XPath selects, as an array of strings.',
  summary: ['xpath'],
  raises: ['INVALID_INPUT_XML', 'INVALID_XPATH_EXPRESSION', 'NULL_CONTEXT_PROPERTY'].map(
    (type) => `XML-MODULE:${type}`,
  ),
  fields: {
    xpath: string('XPath 3.1. Pass data in as $variables, through the context properties.', {
      title: 'XPath',
      required: true,
    }),
    namespaceDirectory: string('Shared prefixes.', { references: [namespaceDirectory.name], expression: 'never' }),
    addTrailingNewlines: boolean('End each element’s text with a line break.', { default: 'false', advanced: true }),
    'config-ref': config,
    ...targetFields,
    errorMappings,
    content,
    contextProperties: map('The XPath’s variables.', { from: { child: 'xml-module:context-properties' } }),
    namespaces,
  },
});

export const validateSchema = element({
  name: 'xml-module:validate-schema',
  role: 'operation',
  title: 'Validate XML Schema',
  help: 'Fails unless XML follows a schema. The error’s message lists the violations.',
  summary: ['schemas'],
  raises: ['SCHEMA_NOT_HONOURED', 'SCHEMA_NOT_FOUND', 'INVALID_SCHEMA', 'INVALID_INPUT_XML'].map(
    (type) => `XML-MODULE:${type}`,
  ),
  fields: {
    schemas: string('XSD files among the resources, separated by commas.', { required: true, resourceFolders: [''] }),
    schemaLanguage: string('The language of the schemas.', {
      choices: ['W3C', 'RELAXNG'],
      default: 'W3C',
      advanced: true,
    }),
    'config-ref': config,
    errorMappings,
    content,
  },
});

const moduleConfig = element({
  name: 'xml-module:config',
  role: 'global',
  title: 'XML Config',
  help: 'XML steps work without one.',
  fields: {
    name: globalName,
    expandEntities: string('Hinny never reads external entities.', {
      choices: ['NEVER', 'INTERNAL', 'ALL'],
      unsupported: 'warn',
    }),
  },
});

export const module: ModuleDefinition = {
  prefix: 'xml-module',
  ...muleSchema('xml-module'),
  title: 'XML',
  icon: 'code-xml',
  hue: 25,
  maven: [mulePlugin('org.mule.modules', 'mule-xml-module', '1.4.2')],
  errors: {
    ...errorsUnder('MULE:ANY', 'XML-MODULE', [
      'INVALID_INPUT_XML',
      'INVALID_XPATH_EXPRESSION',
      'NULL_CONTEXT_PROPERTY',
      'SCHEMA_NOT_FOUND',
      'INVALID_SCHEMA',
    ]),
    ...errorsUnder('MULE:VALIDATION', 'XML-MODULE', ['SCHEMA_NOT_HONOURED', 'SCHEMA_INPUT_ERROR']),
    'XML-MODULE:TRANSFORMATION': 'MULE:TRANSFORMATION',
  },
  elements: [xpathExtract, validateSchema, namespaceDirectory, moduleConfig],
};
