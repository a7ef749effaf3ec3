import type { MediaType } from '@hinny/dataweave';

const TEXT_TYPES = /^(?:text|multipart)\/|[/+-](?:json|ndjson|xml|csv|yaml|dw|properties|urlencoded)$/;

export function isText({ essence }: MediaType): boolean {
  return TEXT_TYPES.test(essence);
}
