import type { Plugin } from 'vite';

const PLACE = '<!-- manual -->';

const escaped = (text: string) => text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Puts a link to `ANYSMT_MANUAL_URL` into the page's header, if that variable is set. */
export function manualLink(): Plugin {
  const address = process.env.ANYSMT_MANUAL_URL;
  const link = address ? `<a href="${escaped(address)}">Manual</a>` : '';
  return { name: 'manual-link', transformIndexHtml: (html) => html.replace(PLACE, () => link) };
}
