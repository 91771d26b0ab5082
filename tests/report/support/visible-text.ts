/** What a reader sees in a report's HTML, but for its charts. */
export function visibleText(html: string) {
  return html
    .replace(/<head>.*<\/head>|<svg.*?<\/svg>|<\/?su[bp]>/gs, '')
    .replace(/<[^>]*>/g, ' ')
    .replaceAll('&gt;', '>')
    .replace(/\s+/g, ' ');
}
