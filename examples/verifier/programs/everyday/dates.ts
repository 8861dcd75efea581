import assert from 'node:assert';
import { assume, between } from './assume.js';

type CalendarDate = { year: number; month: number; day: number };
type Unit = 'seconds' | 'minutes' | 'hours' | 'days';

const MILLISECONDS: Record<Unit, number> = { seconds: 1000, minutes: 60_000, hours: 3_600_000, days: 86_400_000 };
const DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const isLeapYear = (year: number) => (year % 4 === 0 && year % 100 !== 0) || year % 400 === 0;
const daysIn = (year: number, month: number) => (month === 2 && isLeapYear(year) ? 29 : DAYS[month - 1]);

function isValid({ year, month, day }: CalendarDate): boolean {
  if (![year, month, day].every(Number.isInteger)) return false;
  return between(year, 1, 9999) && between(month, 1, 12) && between(day, 1, daysIn(year, month));
}

export function dayOfYear(date: CalendarDate): number {
  if (!isValid(date)) throw new RangeError('there is no such date');
  let days = date.day;
  for (let month = 1; month < date.month; month++) days += daysIn(date.year, month);
  assert(days >= 1 && days <= (isLeapYear(date.year) ? 366 : 365));
  return days;
}

export function addMonths(date: CalendarDate, months: number): CalendarDate {
  assume(isValid(date) && date.year < 9000 && Number.isInteger(months) && between(months, 0, 120));
  const index = date.month - 1 + months;
  const result = { ...date, year: date.year + Math.floor(index / 12), month: (index % 12) + 1 };
  assert(isValid(result));
  return result;
}

export function splitDuration(totalSeconds: number) {
  assume(Number.isSafeInteger(totalSeconds) && totalSeconds >= 0);
  const hours = Math.floor(totalSeconds / 3600);
  const minutes = Math.floor((totalSeconds % 3600) / 60);
  const seconds = totalSeconds % 60;
  assert(hours * 3600 + minutes * 60 + seconds === totalSeconds);
  return { hours, minutes, seconds };
}

export function startOf(timestamp: number, unit: Unit): number {
  assume(Number.isInteger(timestamp) && between(timestamp, -8.64e15, 8.64e15));
  const start = timestamp - (timestamp % MILLISECONDS[unit]);
  assert(start <= timestamp && timestamp - start < MILLISECONDS[unit]);
  return start;
}
