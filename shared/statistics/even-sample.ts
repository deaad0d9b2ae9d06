/** Every nth item of a stream of any length, with n doubling so that at most `maxCount` are kept. */
export class EvenSample<Item> {
  items: Item[] = [];
  private stride = 1;
  private offeredCount = 0;

  /** `maxCount` is even. */
  constructor(private readonly maxCount: number) {}

  /** `make` is called only for an item that is kept. */
  offer(make: () => Item): void {
    if (this.offeredCount++ % this.stride !== 0) return;
    if (this.items.length === this.maxCount) {
      this.items = this.items.filter((_, index) => index % 2 === 0);
      this.stride *= 2;
    }
    this.items.push(make());
  }
}
