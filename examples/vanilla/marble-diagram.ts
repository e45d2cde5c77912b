import { scan, type Observable } from 'rxjs';
import { find } from '../shared/find.js';
import type { Mark } from './marks.js';
import { extend, type Column } from './timeline.js';

function marble(lane: string, label: string, note: string): HTMLElement {
  const template = find('#marble', HTMLTemplateElement).content;
  const element = find('.marble', HTMLElement, document.importNode(template, true));
  element.dataset.lane = lane;
  find('.visually-hidden', HTMLElement, element).textContent = `${lane}:`;
  find('.label', HTMLElement, element).textContent = label;
  find('.note', HTMLElement, element).textContent = note;
  return element;
}

function marblesOf({ event, upload }: Column): HTMLElement[] {
  const marbles = [];
  if (event)
    marbles.push(marble(event.kind, event.label, event.count > 1 ? `×${event.count}` : ''));
  if (upload) {
    const element = marble('upload', upload.label, upload.outcome);
    element.dataset.outcome = upload.outcome;
    marbles.push(element);
  }
  return marbles;
}

/** Draws the marks as marbles on three lanes, the newest on the right. */
export function showMarbles(card: HTMLElement, mark$: Observable<Mark>): void {
  const track = find('.track', HTMLElement, card);
  const drawn = new Map<number, { item: HTMLElement; column: Column }>();

  mark$.pipe(scan(extend, [])).subscribe((columns) => {
    for (const [id, { item }] of drawn) {
      if (columns.some((column) => column.id === id)) break;
      item.remove();
      drawn.delete(id);
    }
    for (const column of columns) {
      const before = drawn.get(column.id);
      if (before?.column === column) continue;
      const item = before?.item ?? track.appendChild(document.createElement('li'));
      item.replaceChildren(...marblesOf(column));
      drawn.set(column.id, { item, column });
    }
    track.scrollLeft = track.scrollWidth;
  });
}
