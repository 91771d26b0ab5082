<script lang="ts">
  import { AUDIT_CATEGORY_LABELS, type AuditEntry } from '../../project/schemas/audit';
  import ChangeList from '../ui/ChangeList.svelte';
  import Facts from '../ui/Facts.svelte';
  import Fingerprint from '../ui/Fingerprint.svelte';

  let { entry }: { entry: AuditEntry } = $props();
</script>

<Facts
  facts={[
    ['Kind', AUDIT_CATEGORY_LABELS[entry.category]],
    ['Analyst', entry.analyst ? `${entry.analyst} (${entry.role || 'no role given'})` : 'Not named'],
    ['Account', `${entry.account} on ${entry.machine}`],
    ['App version', entry.appVersion],
    ['Reason', entry.reason],
  ]}
/>
{#if entry.changes.length > 0}<ChangeList title="Changes" changes={entry.changes} />{/if}
<Fingerprint label="Fingerprint after this entry" hash={entry.hash} />
