import { expect, test } from 'vitest';
import { METHODS } from '../../../src/engine/inputs/model';
import {
  borrowingWeight,
  byComponent,
  componentNoun,
  definitionOf,
  methodBorrows,
  usesCovariates,
} from '../../../src/engine/methods/traits';

test('methods that share a component’s name give it one label and one role', () => {
  const first = byComponent(({ label, role }) => ({ label, role }));
  for (const method of METHODS)
    for (const [name, component] of Object.entries(definitionOf(method).components))
      expect(component, `${method}.${name}`).toMatchObject(first[name]);
});

test('what a method needs follows from its definition', () => {
  expect(['spx', 'rmap', 'independent'].map(methodBorrows)).toEqual([true, true, false]);
  expect(['spx', 'rmap', 'independent'].map(usesCovariates)).toEqual([true, false, false]);
});

test('weights tell how much is borrowed, and what their parts are called', () => {
  const weights = [{ hist: 0.5, reg: 0.25, ind: 0.25 }, { map: 0.5, ind: 0.5 }, { map: 1 }, { ind: 1 }];
  expect(weights.map(borrowingWeight)).toEqual([0.75, 0.5, 1, 0]);
  expect(weights.map(componentNoun)).toEqual(['expert', 'component', 'component', 'component']);
});
