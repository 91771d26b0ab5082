import { messagesOf, problemsOf } from '../state/problems';

/** The reply to the latest of a series of requests. An earlier one that comes late is dropped. */
export class LatestReply<Reply> {
  /** While `busy`, it answers an earlier request. */
  value = $state.raw<Reply | null>(null);
  failure = $state.raw<string[]>([]);
  busy = $state(false);
  #latest: Promise<Reply> | null = null;

  /** The value, once it answers the latest request. */
  get current(): Reply | null {
    return this.busy || this.failure.length > 0 ? null : this.value;
  }

  async take(request: Promise<Reply>): Promise<void> {
    [this.#latest, this.busy] = [request, true];
    const [outcome] = await Promise.allSettled([request]);
    if (this.#latest !== request) return;
    this.busy = false;
    this.failure = outcome.status === 'rejected' ? messagesOf(problemsOf(outcome.reason)) : [];
    if (outcome.status === 'fulfilled') this.value = outcome.value;
  }
}
