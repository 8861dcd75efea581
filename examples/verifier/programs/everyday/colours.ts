import assert from 'node:assert';
import { assume, between, clamp } from './assume.js';

interface Colour {
  r: number;
  g: number;
  b: number;
  alpha?: number;
}

const isByte = (value: number) => Number.isInteger(value) && between(value, 0, 255);
const isColour = ({ r, g, b }: Colour) => isByte(r) && isByte(g) && isByte(b);

export function pack(colour: Colour): number {
  assume(isColour(colour));
  const { r, g, b, alpha = 255 } = colour;
  assume(isByte(alpha));
  const packed = (r << 24) | (g << 16) | (b << 8) | alpha;
  assert(packed >= 0);
  return packed;
}

export function mix(from: Colour, to: Colour, t: number): Colour {
  assume(isColour(from) && isColour(to) && between(t, 0, 1));
  const channel = (a: number, b: number) => Math.round(a + (b - a) * t);
  const mixed = { ...from, r: channel(from.r, to.r), g: channel(from.g, to.g), b: channel(from.b, to.b) };
  assert(isColour(mixed));
  return mixed;
}

export function greyscale(pixels: Uint8ClampedArray): Uint8ClampedArray {
  assume(pixels.length % 4 === 0);
  const grey = new Uint8ClampedArray(pixels.length);
  for (let i = 0; i < pixels.length; i += 4) {
    const luma = 0.299 * pixels[i] + 0.587 * pixels[i + 1] + 0.114 * pixels[i + 2];
    assert(luma >= 0 && luma < 255.5);
    grey[i] = grey[i + 1] = grey[i + 2] = luma;
    grey[i + 3] = pixels[i + 3];
  }
  return grey;
}

export function toLinear(channel: number): number {
  assume(isByte(channel));
  const c = channel / 255;
  const linear = c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4;
  assert(!Number.isNaN(linear));
  return clamp(linear, 0, 1);
}
