const BLOCK = 16_384;

/**
 * A growing list of numbers, in blocks outside the heap. A plain array would be copied as it grew,
 * and the copies of a million readings would wait for the garbage collector.
 */
export class NumberList {
  private readonly blocks: Float64Array[] = [];
  private tail: number[] = [];

  get length(): number {
    return this.blocks.length * BLOCK + this.tail.length;
  }

  push(value: number): void {
    if (this.tail.push(value) < BLOCK) return;
    this.blocks.push(new Float64Array(this.tail));
    this.tail = [];
  }

  at(index: number): number {
    return (this.blocks[Math.floor(index / BLOCK)] ?? this.tail)[index % BLOCK];
  }

  set(index: number, value: number): void {
    (this.blocks[Math.floor(index / BLOCK)] ?? this.tail)[index % BLOCK] = value;
  }
}
