import assert from 'node:assert';
import { assume, between, clamp } from './assume.js';

interface PageRequest {
  page?: number;
  pageSize?: number;
}

const isCount = (value: number) => Number.isSafeInteger(value) && value >= 0;

export function pageCount(total: number, pageSize: number): number {
  if (!isCount(total) || total > 1e9) throw new RangeError('the total must be a count');
  if (!Number.isInteger(pageSize) || !between(pageSize, 1, 1000)) throw new RangeError('a page has 1 to 1000 items');
  const pages = Math.ceil(total / pageSize);
  assert(pages * pageSize >= total && (pages - 1) * pageSize < total);
  return pages;
}

export function toOffset({ page = 1, pageSize = 20 }: PageRequest = {}) {
  const limit = clamp(Math.floor(pageSize), 1, 100);
  const offset = (Math.max(1, Math.floor(page)) - 1) * limit;
  assert(offset >= 0 && limit >= 1);
  return { offset, limit };
}

export function pageWindow(current: number, last: number): number[] {
  assume(isCount(last) && Number.isInteger(current) && between(current, 1, last) && last <= 100_000);
  const first = clamp(current - 2, 1, Math.max(1, last - 4));
  const pages: number[] = [];
  for (let page = first; page <= last && pages.length < 5; page++) pages.push(page);
  assert(pages.includes(current) && pages.length === Math.min(5, last));
  return pages;
}

export function chunk(ids: number[], size: number): number[][] {
  if (!Number.isInteger(size) || size < 1) throw new RangeError('the size must be a positive integer');
  const chunks: number[][] = [];
  for (let start = 0; start < ids.length; start += size) chunks.push(ids.slice(start, start + size));
  assert(chunks.reduce((count, each) => count + each.length, 0) === ids.length);
  return chunks;
}
