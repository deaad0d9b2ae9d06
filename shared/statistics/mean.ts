/** The mean of values that come one at a time. Nulls are left out. */
export class Mean {
  count = 0;
  private sum = 0;

  add(value: number | null): void {
    if (value === null) return;
    this.count++;
    this.sum += value;
  }

  get value(): number | null {
    return this.count === 0 ? null : this.sum / this.count;
  }
}
