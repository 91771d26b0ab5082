import type { Tone } from './tone';

interface Toast {
  text: string;
  tone: Tone;
  action?: { label: string; run: () => void };
}

/** Bad news stays until it is dismissed. */
const lasts = ({ tone }: Toast): boolean => tone === 'danger' || tone === 'warning';

class Toasts {
  list = $state.raw<Toast[]>([]);

  show(text: string, tone: Tone = 'success', action?: Toast['action']): void {
    const toast = { text, tone, action };
    this.list = [...this.list.filter((other) => other.text !== text && lasts(other)), toast];
    if (!lasts(toast)) setTimeout(() => this.dismiss(toast), 5000);
  }

  dismiss(toast: Toast): void {
    this.list = this.list.filter((other) => other !== toast);
  }
}

export const toasts = new Toasts();
