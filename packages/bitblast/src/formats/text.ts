const CHUNK_BYTES = 2 ** 20;
/** Room for the longest number, with its sign and what follows it. */
const LONGEST = 16;
const [MINUS, ZERO, SPACE, NEWLINE] = [...'-0 \n'].map((character) => character.charCodeAt(0));

/** Writes text that is mostly whole numbers, as chunks of bytes. Joining strings is many times slower. */
export class NumberWriter {
  readonly #chunks: Uint8Array[] = [];
  readonly #bytes = new Uint8Array(CHUNK_BYTES);
  #length = 0;

  /** Writes a number and a space. */
  number(number: number): void {
    if (this.#length + LONGEST > CHUNK_BYTES) this.#flush();
    const bytes = this.#bytes;
    if (number < 0) bytes[this.#length++] = MINUS;
    let rest = Math.abs(number);
    for (let power = 10; power <= rest; power *= 10) this.#length++;
    let at = this.#length++;
    do {
      bytes[at--] = ZERO + (rest % 10);
      rest = (rest / 10) | 0;
    } while (rest > 0);
    bytes[this.#length++] = SPACE;
  }

  /** Writes the last number of a line. */
  last(number: number): void {
    this.number(number);
    this.#bytes[this.#length - 1] = NEWLINE;
  }

  /** Writes a letter of ASCII and a space. */
  letter(letter: string): void {
    this.number(0);
    this.#bytes[this.#length - 2] = letter.charCodeAt(0);
  }

  text(text: string): void {
    for (const byte of new TextEncoder().encode(text)) {
      if (this.#length === CHUNK_BYTES) this.#flush();
      this.#bytes[this.#length++] = byte;
    }
  }

  /** All that was written. */
  finish(): Uint8Array[] {
    this.#flush();
    return this.#chunks;
  }

  #flush(): void {
    this.#chunks.push(this.#bytes.slice(0, this.#length));
    this.#length = 0;
  }
}
