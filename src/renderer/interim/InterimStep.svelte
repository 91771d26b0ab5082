<script lang="ts">
  import { interimBlocked } from '../../project/workflow/interim-review';
  import { currentFinal, lockedVersion } from '../../project/workflow/lookup';
  import { project } from '../state/project.svelte';
  import { interimEditor } from '../wizard/draft-editor.svelte';
  import StageStep from '../wizard/StageStep.svelte';
  import InterimWizard from './InterimWizard.svelte';

  /** The wizard's first page offers the lock, so the want of one is no obstacle. */
  const needsOnlyLock = $derived(
    !lockedVersion(project.state) && !currentFinal(project.state) && project.state.plan.design.nStage1 !== null,
  );
</script>

<StageStep
  editor={interimEditor}
  blocked={needsOnlyLock ? null : interimBlocked(project.state)}
  instead={{ view: 'final', label: 'Go to the final analysis' }}
>
  <InterimWizard />
</StageStep>
