import { boolean, element, errorsUnder, mulePlugin, muleSchema, part, string } from '../declare.ts';
import type { ModuleDefinition } from '../definition.ts';
import { configRef, globalName } from '../shared-fields.ts';

const REFUSALS = [
  'BAD_REQUEST',
  'NOT_FOUND',
  'METHOD_NOT_ALLOWED',
  'NOT_ACCEPTABLE',
  'UNSUPPORTED_MEDIA_TYPE',
  'NOT_IMPLEMENTED',
] as const;

/** How the name of an operation's flow begins, as in `get:\orders`. */
export const OPERATION_NAME: RegExp = /^(?:get|put|post|delete|head|patch|options|trace):\\/;

const resourceFolders = ['api/', ''];

export const flowMapping = element({
  name: 'apikit:flow-mapping',
  role: 'part',
  title: 'Flow mapping',
  help: 'Gives an operation to a flow whose name does not follow the convention.',
  summary: ['action', 'resource', 'flow-ref'],
  fields: {
    resource: string('The path as the specification has it, such as /orders/{id}.', {
      required: true,
      expression: 'never',
    }),
    action: string('The HTTP method, such as get.', { required: true, expression: 'never' }),
    'content-type': string('Only requests with this media type.', {
      title: 'Content type',
      expression: 'never',
      editor: 'media-type',
    }),
    'flow-ref': string('The flow that takes these requests.', {
      title: 'Flow',
      required: true,
      expression: 'never',
      references: ['flow'],
    }),
  },
});

const deserializing = element({
  name: 'apikit:attributes-deserializing-strategies',
  role: 'part',
  title: 'Array headers',
  help: 'Splits the value of a header that is declared as an array.',
  fields: {
    arrayHeaderDelimiter: string('What stands between the items.', {
      choices: ['COMMA'],
      required: true,
      initial: 'COMMA',
      expression: 'never',
    }),
  },
});

export const config = element({
  name: 'apikit:config',
  role: 'global',
  title: 'APIkit Config',
  help: 'The RAML or OpenAPI specification that this app implements.',
  summary: ['api', 'raml'],
  assistance: { actions: { scaffold: { title: 'Generate flows', field: 'api' } } },
  routesByName: { pattern: new RegExp(String.raw`${OPERATION_NAME.source}[^:]*(?::[^:]*\\[^:]*)?:([^\\]+)$`) },
  fields: {
    name: globalName,
    api: string('A file in src/main/resources/api, or resource:: and the coordinates of an Exchange asset.', {
      title: 'Specification',
      expression: 'never',
      assist: 'options',
      resourceFolders,
    }),
    raml: string('The earlier name for the specification.', {
      title: 'RAML',
      expression: 'never',
      lenient: true,
      resourceFolders,
    }),
    outboundHeadersMapName: string('The variable in which flows collect the response’s headers.', {
      title: 'Headers variable',
      default: 'outboundHeaders',
      initial: 'outboundHeaders',
      expression: 'never',
    }),
    httpStatusVarName: string('The variable that holds the response’s status.', {
      title: 'HTTP status variable',
      default: 'httpStatus',
      initial: 'httpStatus',
      expression: 'never',
    }),
    disableValidations: boolean('Routes requests without checking their parameters, headers or bodies.', {
      default: 'false',
      expression: 'never',
    }),
    queryParamsStrictValidation: boolean('Refuses a query parameter that the specification does not declare.', {
      title: 'Strict query parameters',
      default: 'false',
      expression: 'never',
    }),
    headersStrictValidation: boolean('Refuses a header that is neither declared nor standard.', {
      title: 'Strict headers',
      default: 'false',
      expression: 'never',
    }),
    keepApiBaseUri: boolean('The console shows the specification’s base URI as it is written.', {
      title: 'Keep the base URI',
      default: 'false',
      expression: 'never',
      advanced: true,
    }),
    keepRamlBaseUri: boolean('The earlier name for keeping the base URI.', {
      default: 'false',
      expression: 'never',
      lenient: true,
    }),
    parser: string('Which of its parsers Mule uses. Hinny has one, for every choice.', {
      choices: ['AUTO', 'AMF', 'RAML'],
      default: 'AUTO',
      expression: 'never',
      advanced: true,
    }),
    flowMappings: part([flowMapping], { title: 'Flow mappings', many: true, wrapper: 'apikit:flow-mappings' }),
    deserializing: part([deserializing], { title: 'Array headers', advanced: true }),
  },
});

const fields = {
  'config-ref': { ...configRef('apikit:config', false), help: 'It can be left out when the app has only one.' },
} as const;

export const router = element({
  name: 'apikit:router',
  role: 'operation',
  title: 'APIkit Router',
  help: 'Checks an HTTP request against the specification, and hands it to the flow of its operation.',
  icon: 'split',
  summary: ['config-ref'],
  raises: REFUSALS.map((identifier) => `APIKIT:${identifier}`),
  fields,
});

export const console = element({
  name: 'apikit:console',
  role: 'operation',
  title: 'APIkit Console',
  help: 'Replies with a page that documents the specification.',
  icon: 'book-open',
  summary: ['config-ref'],
  raises: ['APIKIT:NOT_FOUND'],
  fields,
});

export const module: ModuleDefinition = {
  prefix: 'apikit',
  ...muleSchema('mule-apikit', 'mule-apikit.xsd'),
  title: 'APIkit',
  icon: 'waypoints',
  hue: 200,
  maven: [mulePlugin('org.mule.modules', 'mule-apikit-module', '1.10.4')],
  errors: { 'APIKIT:ANY': 'MULE:ANY', ...errorsUnder('APIKIT:ANY', 'APIKIT', REFUSALS) },
  elements: [router, console, config],
};
