import type { LucideIcon } from '@lucide/svelte';
import CircleAlert from '@lucide/svelte/icons/circle-alert';
import CircleCheck from '@lucide/svelte/icons/circle-check';
import FlaskConical from '@lucide/svelte/icons/flask-conical';
import Info from '@lucide/svelte/icons/info';
import TriangleAlert from '@lucide/svelte/icons/triangle-alert';

export type Tone = 'info' | 'success' | 'warning' | 'danger' | 'explore';

/** Each tone has an icon, so that colour is never the only cue. */
export const TONES: Record<Tone, { icon: LucideIcon; colour: string; background: string }> = {
  info: { icon: Info, colour: 'var(--accent)', background: 'var(--accent-soft)' },
  success: { icon: CircleCheck, colour: 'var(--success)', background: 'var(--success-soft)' },
  warning: { icon: TriangleAlert, colour: 'var(--warning)', background: 'var(--warning-soft)' },
  danger: { icon: CircleAlert, colour: 'var(--danger)', background: 'var(--danger-soft)' },
  explore: { icon: FlaskConical, colour: 'var(--explore)', background: 'var(--explore-soft)' },
};
