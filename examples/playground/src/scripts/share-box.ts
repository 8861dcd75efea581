// The link to the open script. It is shown as well as copied, since a browser may refuse the clipboard.
import { byId } from '../dom.js';
import { showNotice, withdrawNotice } from '../notices.js';
import { linkTo, type Shared } from './link.js';

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export async function showLink(shared: Shared): Promise<void> {
  const field = byId<HTMLInputElement>('link');
  try {
    field.value = await linkTo(shared);
  } catch (error) {
    showNotice('link', `This script cannot be shared: ${(error as Error).message}.`);
    return;
  }
  withdrawNotice('link');
  byId('shared').hidden = false;
  field.focus();
  field.select();
  byId('copied').textContent = (await copy(field.value)) ? 'Link copied' : 'Copy this link';
}

/** For when the link is no longer that of the script and the settings. */
export function hideLink(): void {
  byId('shared').hidden = true;
  byId('copied').textContent = '';
}
