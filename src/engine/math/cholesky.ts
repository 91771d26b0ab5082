// In place on flat row-major arrays: these run once or more for every draw, where a matrix library's allocations dominate.

/** Replaces the lower triangle by its Cholesky factor L. A pivot lost to rounding is held just above zero. */
export function factorise(matrix: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const entry = matrix[i * size + j];
      let rest = entry;
      for (let k = 0; k < j; k++) rest -= matrix[i * size + k] * matrix[j * size + k];
      matrix[i * size + j] = j < i ? rest / matrix[j * size + j] : Math.sqrt(Math.max(rest, 1e-13 * entry));
    }
  }
}

/** Replaces b by L⁻¹b. */
export function solveLower(factor: Float64Array, b: Float64Array): void {
  const size = b.length;
  for (let i = 0; i < size; i++) {
    let rest = b[i];
    for (let k = 0; k < i; k++) rest -= factor[i * size + k] * b[k];
    b[i] = rest / factor[i * size + i];
  }
}

/** Replaces b by L⁻ᵀb. */
export function solveUpper(factor: Float64Array, b: Float64Array): void {
  const size = b.length;
  for (let i = size - 1; i >= 0; i--) {
    let rest = b[i];
    for (let k = i + 1; k < size; k++) rest -= factor[k * size + i] * b[k];
    b[i] = rest / factor[i * size + i];
  }
}

/** log det L, which is half the log determinant of the factorised matrix. */
export function logDeterminant(factor: Float64Array, size: number): number {
  let total = 0;
  for (let i = 0; i < size; i++) total += Math.log(factor[i * size + i]);
  return total;
}
