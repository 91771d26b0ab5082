/** A4, in points. The margins also fit US Letter's printable area. */
export const PAGE = { width: 595.28, height: 841.89, side: 58, top: 66, bottom: 66 } as const;
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.side;

export const INK = {
  text: '#1c2128',
  muted: '#59616d',
  accent: '#1f3a68',
  rule: '#9aa3af',
  faintRule: '#dfe3e8',
  highlight: '#eef3fa',
  heading: '#f3f4f6',
  notice: '#fff6e0',
  noticeRule: '#b07800',
  marking: '#a11d22',
} as const;
