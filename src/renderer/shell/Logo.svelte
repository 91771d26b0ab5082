<!-- Two densities: a wide prior, and the narrower posterior. -->
<script lang="ts">
  let { size }: { size: number } = $props();
</script>

<svg width={size} height={size} viewBox="0 0 32 32" aria-hidden="true">
  <rect width="32" height="32" rx="8" fill="#17609f" />
  <path d="M4 24c5 0 5-8 9-8s5 8 12 8" fill="none" stroke="#8fc4f2" stroke-width="1.8" stroke-linecap="round" />
  <path d="M9 24c7 0 6-17 9.5-17s2.5 17 9.5 17" fill="none" stroke="#fff" stroke-width="2.2" stroke-linecap="round" />
</svg>
