<!-- Asks before something is thrown away. -->
<script lang="ts">
  import { Action } from '../state/action.svelte';
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';
  import Notice from './Notice.svelte';

  interface Props {
    title: string;
    text: string;
    confirm: string;
    onconfirm: () => Promise<unknown>;
    onclose: () => void;
  }

  let { title, text, confirm, onconfirm, onclose }: Props = $props();
  const action = new Action();

  async function proceed(): Promise<void> {
    const close = onclose;
    await onconfirm();
    close();
  }
</script>

<Dialog {title} {onclose}>
  <p>{text}</p>
  {#if action.problems.length > 0}<Notice tone="danger" messages={action.others()} />{/if}
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="danger" onclick={() => action.run(proceed)}>{confirm}</Button>
  {/snippet}
</Dialog>
