// Redraws the PNG icons after a change to resources/icons/icon.svg: npx tsx scripts/draw-icons.ts
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { ROOT } from './runtime/run';

const folder = join(ROOT, 'resources', 'icons');
const drawing = readFileSync(join(folder, 'icon.svg'), 'utf8');

for (const size of [128, 1024]) {
  const canvas = createCanvas(size, size);
  const sized = drawing.replace('<svg ', `<svg width="${size}" height="${size}" `);
  canvas.getContext('2d').drawImage(await loadImage(Buffer.from(sized)), 0, 0);
  writeFileSync(join(folder, `${size}x${size}.png`), canvas.toBuffer('image/png'));
}
