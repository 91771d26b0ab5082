/** The six-point Gauss-Legendre rule on [0, 1]: exact for polynomials up to degree 11. */
export const ORDER = 6;

const ROOTS = [0.2386191860831969, 0.6612093864662645, 0.932469514203152];
const ROOT_WEIGHTS = [0.467913934572691, 0.3607615730481386, 0.1713244923791704];

export const NODES = Float64Array.from([...ROOTS.toReversed().map((x) => -x), ...ROOTS], (x) => (1 + x) / 2);
export const WEIGHTS = Float64Array.from([...ROOT_WEIGHTS.toReversed(), ...ROOT_WEIGHTS], (w) => w / 2);

/** Coefficients, lowest power first, of the polynomial that is 1 at one node and 0 at the others. */
function lagrangePolynomial(node: number): number[] {
  let coefficients = [1];
  NODES.forEach((other, index) => {
    if (index === node) return;
    const previous = coefficients;
    coefficients = [...previous, 0].map((c, k) => ((previous[k - 1] ?? 0) - other * c) / (NODES[node] - other));
  });
  return coefficients;
}

const MASS_TO_POLYNOMIAL = Float64Array.from(
  Array.from(WEIGHTS).flatMap((weight, node) => lagrangePolynomial(node).map((c) => c / weight)),
);

/** Writes the coefficients of the density on [0, 1] whose nodes carry the masses from `offset` on. */
export function densityPolynomial(masses: Float64Array, offset: number, target: Float64Array, at: number): void {
  for (let power = 0; power < ORDER; power++) {
    let coefficient = 0;
    for (let node = 0; node < ORDER; node++)
      coefficient += masses[offset + node] * MASS_TO_POLYNOMIAL[node * ORDER + power];
    target[at + power] = coefficient;
  }
}

export function polynomialAt(c: Float64Array, at: number, u: number): number {
  return c[at] + u * (c[at + 1] + u * (c[at + 2] + u * (c[at + 3] + u * (c[at + 4] + u * c[at + 5]))));
}

/** The polynomial's integral from 0 to u. */
export function polynomialIntegral(c: Float64Array, at: number, u: number): number {
  const high = c[at + 3] / 4 + u * (c[at + 4] / 5 + (u * c[at + 5]) / 6);
  return u * (c[at] + u * (c[at + 1] / 2 + u * (c[at + 2] / 3 + u * high)));
}
