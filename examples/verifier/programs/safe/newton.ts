import assert from 'node:assert';

/** Newton's steps toward a square root never divide by zero or run away. */
export function root(x: number) {
  if (!(x >= 1 && x <= 4)) return;
  let guess = 1.5;
  for (let step = 0; step < 3; step++) {
    guess = (guess + x / guess) / 2;
    assert(guess > 0.25 && guess < 8);
  }
}
