import { boolean, string } from '../../declare.ts';

/** What names one port of a WSDL, for its callers and for those who serve it. */
export const wsdlFields = {
  wsdlLocation: string('A file among the resources, or an HTTP address.', {
    title: 'WSDL location',
    required: true,
    editor: 'resource',
    // Studio keeps a served WSDL with the API specifications, and Mule looks for it there.
    resourceFolders: ['', 'api/'],
  }),
  service: string('One of the WSDL’s services.', { required: true, assist: 'options' }),
  port: string('One of that service’s ports.', { required: true, assist: 'options' }),
  address: string('The service’s address, in place of the one in the WSDL.'),
  soapVersion: string('By default the port’s. Mule takes SOAP11 unless this is set.', {
    title: 'SOAP version',
    choices: ['SOAP11', 'SOAP12'],
  }),
  mtomEnabled: boolean('Sends attachments as binary parts instead of Base64 text.', {
    title: 'MTOM',
    default: 'false',
  }),
} as const;
