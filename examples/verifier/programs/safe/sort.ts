import assert from 'node:assert';

function insertionSort(items: number[]) {
  for (let i = 1; i < items.length; i++) {
    for (let j = i; j > 0; j--) {
      if (items[j - 1] <= items[j]) break;
      [items[j - 1], items[j]] = [items[j], items[j - 1]];
    }
  }
}

export function sort(items: [number, number, number]) {
  for (const item of items) if (Number.isNaN(item)) return;
  insertionSort(items);
  assert(items[0] <= items[1] && items[1] <= items[2]);
}
