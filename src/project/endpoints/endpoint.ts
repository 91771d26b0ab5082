import type { Endpoint, Shape } from '../../engine/endpoints/endpoint';
import type { Analysis } from '../../engine/results/analysis';
import type { Worded } from '../workflow/outcome-words';

/** One number that is typed for an arm. */
export interface EntryField {
  /** A field of the arm, or one of the endpoint's substitutes for it. */
  key: string;
  /** Follows the arm's name: "Control responders". */
  name: string;
  kind: 'whole' | 'decimal';
  unit?: string;
  hint?: string;
}

/** How an arm is typed. */
export interface ArmEntry {
  /** For each number, the ways to give it, the usual one first. */
  slots: EntryField[][];
  /** What the numbers are called together, as in "Enter the counts". */
  noun: string;
  /** What the numbers of the trail's short form are, in the plan's words and units: "responders/patients". */
  legend: string;
  /** When the controls cannot be given for Stage 2 alone, or how the stages are then joined. */
  byStage: string | null;
}

/** Why all of an arm's data cannot follow its first part. The cause continues "The interim already had…, so". */
export interface Contradiction {
  field: string;
  cause: string;
}

/**
 * The audit trail's words. Stored entries are read back by them, and compared with them, so they never change for a
 * format that is released, and do not follow the labels of screens and reports.
 */
export interface TrailWords<S extends Shape> {
  /** The kind of endpoint; null for the one that a plan has unless it says otherwise. */
  kind: string | null;
  /** What an arm's true value is called. */
  noun: string;
  /** An arm's fields and their substitutes, by key. */
  fields: Record<string, string>;
  /** "22/75", and what those numbers are: "responders/patients". */
  arm(arm: S['trial']): string;
  legend: string;
  /** "22 responders of 75 patients" */
  trial(trial: S['trial']): string;
  value(value: number): string;
  effect(effect: number, lowerIsBetter: boolean): string;
  /** An SD of effects, or a distance between two values. */
  spread(spread: number): string;
  conjugate(constants: S['conjugate']): string;
  /** The endpoint's own settings of a design. */
  design(design: S['design']): [subject: string, value: string | null][];
}

/** All that a project knows of an endpoint, on one scale of measurement. */
export interface ProjectEndpoint<S extends Shape = Shape> {
  engine: Endpoint<S>;
  /** Completes "The project has…": "a binary endpoint". */
  description: string;
  /** The direction of benefit with which a new plan starts. */
  lowerIsBetter: boolean;
  trail: TrailWords<S>;
  entry(plan: Worded): ArmEntry;

  /** Both stages of an arm as one, and the second stage from the whole; null where it cannot be told. */
  combine(first: S['arm'], second: S['arm']): S['arm'];
  remainder(first: S['arm'], all: S['arm']): S['arm'] | null;
  contradiction(first: S['arm'], all: S['arm'], plan: Worded): Contradiction | null;

  /** Whether values have bounds, so that every prior has moments and finite quantiles. */
  isBounded: boolean;
  /** The keys of a final analysis's ratios, and how far one may differ on recomputation, as a share of itself. */
  ratios: string[];
  ratioTolerance(analysis: Analysis<S>): number;
}
