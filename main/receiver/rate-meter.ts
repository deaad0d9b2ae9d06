/** An amount per second, over the whole seconds of a sliding window. */
export class RateMeter {
  private readonly amounts: number[];
  private second = 0;

  constructor(
    private readonly windowS: number,
    private readonly startMs: number,
  ) {
    this.amounts = new Array<number>(windowS + 1).fill(0);
  }

  add(amount: number, atMs: number): void {
    const slot = this.advanceTo(atMs);
    this.amounts[slot] = (this.amounts[slot] ?? 0) + amount;
  }

  perSecond(nowMs: number): number {
    const unfinished = this.amounts[this.advanceTo(nowMs)] ?? 0;
    const total = this.amounts.reduce((sum, amount) => sum + amount, 0);
    return this.second === 0 ? 0 : (total - unfinished) / Math.min(this.second, this.windowS);
  }

  private advanceTo(atMs: number): number {
    const { amounts } = this;
    const second = Math.floor((atMs - this.startMs) / 1000);
    if (second - this.second > amounts.length) this.second = second - amounts.length;
    while (this.second < second) amounts[++this.second % amounts.length] = 0;
    return this.second % amounts.length;
  }
}
