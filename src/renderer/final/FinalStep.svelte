<script lang="ts">
  import { finalBlocked } from '../../project/workflow/final-review';
  import { project } from '../state/project.svelte';
  import { finalEditor } from '../wizard/draft-editor.svelte';
  import StageStep from '../wizard/StageStep.svelte';
  import FinalWizard from './FinalWizard.svelte';
</script>

<StageStep
  editor={finalEditor}
  blocked={finalBlocked(project.state)}
  instead={{ view: 'interim', label: 'Go to the interim' }}
>
  <FinalWizard />
</StageStep>
