// The messages above the page, at most one for each topic.
import { button, byId, element } from './dom.js';

type Topic = 'isolation' | 'builds' | 'storage' | 'link';

const shown = new Map<Topic, HTMLElement>();

export function withdrawNotice(topic: Topic): void {
  shown.get(topic)?.remove();
  shown.delete(topic);
}

export function showNotice(topic: Topic, text: string): void {
  withdrawNotice(topic);
  const dismiss = button('', () => withdrawNotice(topic), 'Dismiss');
  const notice = element('div', 'notice', element('p', '', text), dismiss);
  shown.set(topic, notice);
  byId('notices').append(notice);
}
