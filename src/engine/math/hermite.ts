/** The cubic through two values at u = 0 and u = 1, with slopes given per unit of u. */
export function hermite(u: number, left: number, leftSlope: number, right: number, rightSlope: number): number {
  const rise = right - left;
  return left + u * (leftSlope + u * (3 * rise - 2 * leftSlope - rightSlope + u * (leftSlope + rightSlope - 2 * rise)));
}
