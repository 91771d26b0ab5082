// The compiler reads TypeScript itself. Editors and svelte-check look for this file.
export default {};
