import type { Tone } from './tone';

interface Toast {
  text: string;
  tone: Tone;
}

class Toasts {
  list = $state.raw<Toast[]>([]);

  /** News of a failure stays until it is dismissed. */
  show(text: string, tone: Tone = 'success'): void {
    const toast = { text, tone };
    this.list = [...this.list.filter((other) => other.text !== text && other.tone === 'danger'), toast];
    if (tone !== 'danger') setTimeout(() => this.dismiss(toast), 5000);
  }

  dismiss(toast: Toast): void {
    this.list = this.list.filter((other) => other !== toast);
  }
}

export const toasts = new Toasts();
