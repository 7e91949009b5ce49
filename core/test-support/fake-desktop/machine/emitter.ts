/** A list of listeners. */
export class Emitter<Event = void> {
  private readonly listeners = new Set<{ call: (event: Event) => void }>();

  /** Returns the function that removes the listener. */
  on(call: (event: Event) => void): () => void {
    const listener = { call };
    this.listeners.add(listener);
    return () => {
      this.listeners.delete(listener);
    };
  }

  emit(event: Event): void {
    for (const { call } of [...this.listeners]) call(event);
  }
}
