export type Unsubscribe = () => void;

/** One kind of event, delivered at once and in order of subscription. */
export class Emitter<Value = void> {
  // Replaced, never changed, so that a listener may unsubscribe while it is being called.
  private listeners: readonly { notify: (value: Value) => void }[] = [];

  get listenerCount(): number {
    return this.listeners.length;
  }

  on(notify: (value: Value) => void): Unsubscribe {
    const listener = { notify };
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
    };
  }

  emit(value: Value): void {
    for (const { notify } of this.listeners) notify(value);
  }
}
