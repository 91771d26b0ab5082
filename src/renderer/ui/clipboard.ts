import { tableToClipboard } from '../../presentation/tables/clipboard';
import type { TableDefinition } from '../../presentation/tables/table-definition';
import { attempt } from '../state/action.svelte';
import { toasts } from './toasts.svelte';

export function copy(what: string, forms: Record<string, Blob | Promise<Blob>>): Promise<void> {
  return attempt(async () => {
    await navigator.clipboard.write([new ClipboardItem(forms)]);
    toasts.show(`${what} copied`);
  });
}

export function copyText(what: string, text: string): Promise<void> {
  return copy(what, { 'text/plain': new Blob([text], { type: 'text/plain' }) });
}

export function copyTable(table: TableDefinition): Promise<void> {
  const { html, text } = tableToClipboard(table);
  return copy('Table', {
    'text/html': new Blob([html], { type: 'text/html' }),
    'text/plain': new Blob([text], { type: 'text/plain' }),
  });
}
