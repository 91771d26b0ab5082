import { screen, type BrowserWindow, type Rectangle } from 'electron';
import { preferences, remember } from '../preferences';

const FIRST_SIZE = { width: 1440, height: 900 };

/** Where the window was last, moved onto a screen that is still there. */
export function startingBounds(): Partial<Rectangle> {
  const last = preferences().window;
  const area = (last ? screen.getDisplayMatching(last) : screen.getPrimaryDisplay()).workArea;
  const width = Math.min((last ?? FIRST_SIZE).width, area.width);
  const height = Math.min((last ?? FIRST_SIZE).height, area.height);
  if (!last) return { width, height };
  const x = Math.max(area.x, Math.min(last.x, area.x + area.width - width));
  const y = Math.max(area.y, Math.min(last.y, area.y + area.height - height));
  return { x, y, width, height };
}

export function rememberBounds(window: BrowserWindow): void {
  remember({ window: { ...window.getNormalBounds(), maximised: window.isMaximized() } });
}
