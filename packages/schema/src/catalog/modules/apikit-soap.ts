import { boolean, data, element, errorsUnder, map, mulePlugin, muleSchema, string } from '../declare.ts';
import type { ModuleDefinition } from '../definition.ts';
import {
  configFields,
  configRef,
  errorMappings,
  globalName,
  outputTypeFields,
  streamingStrategy,
  targetFields,
} from '../shared-fields.ts';
import { OPERATION_NAME } from './apikit.ts';
import { wsdlFields } from './wsc/wsdl-fields.ts';

const raises = ['APIKIT-SOAP:ROUTER', 'APIKIT-SOAP:FAULT'];

export const config = element({
  name: 'apikit-soap:config',
  role: 'global',
  title: 'APIkit SOAP Router Config',
  help: 'The port of a WSDL that this app serves.',
  summary: ['service', 'port'],
  assistance: { actions: { flows: { title: 'Add a flow for each operation' } } },
  routesByName: { pattern: /^[^:\\]+:\\([^:\\]+)$/, ambiguous: OPERATION_NAME },
  fields: {
    name: globalName,
    ...wsdlFields,
    httpStatusVarName: string('The variable in which a flow can set the HTTP status.', {
      title: 'HTTP status variable',
      default: 'httpStatus',
      advanced: true,
    }),
    inboundValidationEnabled: boolean('Checks requests against the WSDL’s schemas.', {
      default: 'false',
      advanced: true,
      unsupported: 'warn',
    }),
    inboundValidationMessageLevel: string('Whether a request that fails that check is refused or only logged.', {
      choices: ['WARN', 'ERROR'],
      advanced: true,
    }),
    ...configFields,
  },
});

export const router = element({
  name: 'apikit-soap:router',
  role: 'operation',
  title: 'APIkit SOAP Router',
  help: 'Hands a SOAP request to the flow named operation:\\config, and wraps its result in an envelope.',
  icon: 'split',
  summary: ['config-ref'],
  raises,
  fields: {
    'config-ref': configRef('apikit-soap:config'),
    ...targetFields,
    ...outputTypeFields,
    errorMappings,
    streamingStrategy,
    message: data('The HTTP request’s body.', { from: { child: 'apikit-soap:message' }, default: '#[payload]' }),
    attributes: map('The HTTP request’s headers, method and queryString.', {
      from: { child: 'apikit-soap:attributes' },
      required: true,
      initial: '#[{ headers: attributes.headers, method: attributes.method, queryString: attributes.queryString }]',
    }),
  },
});

export const fault = element({
  name: 'apikit-soap:fault',
  role: 'operation',
  title: 'APIkit SOAP Fault',
  help: 'Makes one of an operation’s declared faults, for the router to reply with.',
  icon: 'octagon-alert',
  summary: ['operation', 'fault'],
  raises,
  fields: {
    'config-ref': configRef('apikit-soap:config'),
    operation: string('One of the port’s operations.', { required: true, assist: 'options' }),
    fault: string('One of that operation’s faults.', { required: true, assist: 'options' }),
    ...targetFields,
    errorMappings,
    streamingStrategy,
    payload: data('The XML of the fault’s detail.', { from: { child: 'apikit-soap:payload' }, default: '#[payload]' }),
  },
});

export const module: ModuleDefinition = {
  prefix: 'apikit-soap',
  ...muleSchema('apikit-soap'),
  title: 'APIkit for SOAP',
  icon: 'file-code',
  hue: 290,
  maven: [mulePlugin('org.mule.modules', 'mule-soapkit-module', '1.1.9')],
  errors: errorsUnder('MULE:ANY', 'APIKIT-SOAP', ['ROUTER', 'FAULT']),
  elements: [router, fault, config],
};
