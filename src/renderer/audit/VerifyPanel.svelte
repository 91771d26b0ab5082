<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { call } from '../../ipc/client';
  import type { Verification } from '../../project/schemas/verification';
  import { GLOSSARY } from '../help/glossary';
  import { Action } from '../state/action.svelte';
  import { project } from '../state/project.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Notice from '../ui/Notice.svelte';
  import Progress from '../ui/Progress.svelte';
  import TextField from '../ui/TextField.svelte';
  import VerificationView from './VerificationView.svelte';

  const action = new Action();
  let printed = $state('');
  let verification = $state.raw<Verification | null>(null);
  const { alterations, readOnly } = $derived(project.state);

  async function verify(): Promise<void> {
    verification = null;
    await project.flush();
    verification = await call('project.verify', { fingerprints: printed.trim() === '' ? [] : [printed.trim()] });
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void action.run(verify);
  }
</script>

<Card
  title="Verify this {readOnly?.cause === 'archive' ? 'archive' : 'project'}"
  text="Checks the audit chain and the data that it covers{readOnly?.cause === 'archive'
    ? ', the manifest and the readable copies'
    : ''}, then recomputes every recorded analysis from its inputs. Nothing is changed."
>
  <form class="stack" onsubmit={submit}>
    <TextField
      label="Fingerprint from a report or protocol (optional)"
      help={GLOSSARY.fingerprint.text}
      hint="Finding it in the record shows that nothing up to that point was rewritten."
      bind:value={printed}
    />
    <div class="row"><Button variant="primary" type="submit" icon={ShieldCheck}>Verify</Button></div>
  </form>
  {#if action.busy}<Progress label="Verifying" />{/if}
  {#if action.problems.length > 0}<Notice tone="danger" messages={action.others()} />{/if}
</Card>

{#if verification}
  <VerificationView {verification} />
{:else if alterations.length > 0}
  <Notice tone="danger" title="Found on opening" messages={alterations} />
{/if}
