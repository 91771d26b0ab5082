<script lang="ts">
  import { isBlank } from '../../project/schemas/text';
  import type { Action } from '../state/action.svelte';
  import { messageAt } from '../state/problems';
  import { settings } from '../state/settings.svelte';
  import TextField from '../ui/TextField.svelte';

  /** `action` is the one that needs the analyst to be named. */
  let { action }: { action?: Action } = $props();
</script>

<div class="pair">
  {#each ['name', 'role'] as const as field (field)}
    <TextField
      label="Your {field}"
      value={settings.analyst[field]}
      error={isBlank(settings.analyst[field])
        ? action?.error(`analyst.${field}`)
        : messageAt(settings.analystProblems, field)}
      onchange={(text) => settings.setAnalyst({ [field]: text })}
    />
  {/each}
</div>
