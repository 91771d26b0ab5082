import type { Method } from '../engine/inputs/model';
import { definitionOf } from '../engine/methods/traits';
import type { Terms } from './endpoints/terms';

/** A text of a method's definition, in the endpoint's words. */
export function methodText(text: string, { noun, model }: Terms): string {
  return text.replace(/\{(value|scale)\}/g, (_, name) => (name === 'value' ? noun : model.theta.scale));
}

export function methodDescription(method: Method, terms: Terms): string {
  return methodText(definitionOf(method).description, terms);
}
