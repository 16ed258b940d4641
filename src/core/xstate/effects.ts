type Work = () => void;

/** Decides when work that touches the world outside the flows may run: services, timers and the app's actions. */
export class Effects {
  /** The name of the app's action that is running now, if any. */
  action: string | undefined;
  #paused: Work[] | undefined = [];
  #heldServices: Work[] | undefined;

  /** `action` is for the checker, which reads the actions that it never runs. */
  run(work: Work, action?: object): void;
  run(work: Work): void {
    if (this.#paused) this.#paused.push(work);
    else work();
  }

  pause(): void {
    this.#paused = [];
  }

  /** Lets effects run, beginning with those that were kept back. */
  resume(): void {
    // What they cause joins the end of the line, so that effects keep their order.
    for (const work of this.#paused ?? []) work();
    this.#paused = undefined;
  }

  startService(start: Work): void {
    if (this.#heldServices) this.#heldServices.push(start);
    else this.run(start);
  }

  /** For when a flow enters a guarded state by itself: if the guard then takes it away, its services never start. */
  holdServices(): void {
    this.#heldServices ??= [];
  }

  /** True when there were any, since a service may send an event as it starts. */
  startHeldServices(): boolean {
    const held = this.#heldServices;
    if (!held) return false;
    this.#heldServices = undefined;
    for (const start of held) this.run(start);
    return held.length > 0;
  }
}
