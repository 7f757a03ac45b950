import { plainText } from './text.js';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': 'amp',
  '<': 'lt',
  '>': 'gt',
  '"': 'quot',
  "'": '#39',
};

/** Text that is safe between tags and in a quoted attribute, in XML 1.0 and in HTML. */
export function escapeMarkup(text: string): string {
  return plainText(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&${ENTITIES[character]};`);
}
