import { fileURLToPath } from 'node:url';
import { historySchema } from '../../../src/engine/inputs/history';
import { planSchema } from '../../../src/project/schemas/plan';
import { readSourceFile } from '../../../src/tables/files/source-file';
import { readHistory } from '../../../src/tables/history/read-history';

const counts = (responders: number, patients: number) => ({ responders, patients });
const example = fileURLToPath(new URL('../../../resources/example/adalimumab.csv', import.meta.url));

export const ADALIMUMAB = {
  history: (await readHistory(await readSourceFile(example))).history,
  plan: planSchema.parse({
    identity: { title: 'Adalimumab in rheumatoid arthritis', protocol: 'RA 301' },
    model: { covariates: { previous_treatment: 'MTX', mean_age: 53 } },
    design: { nMax: 150, nStage1: 75, nTreatment: 150 },
    decision: { delta0: 0.1 },
  }),
  interim: counts(22, 75),
  control: counts(34, 113),
  treatment: counts(70, 150),
};

export type TestTrial = typeof ADALIMUMAB;

const NAMES = [
  'A multicentre, randomised, double-blind study of maintenance therapy',
  'Многоцентровое рандомизированное исследование',
  'Πολυκεντρική τυχαιοποιημένη μελέτη',
  '多施設共同無作為化二重盲検比較試験',
  'Łódź-Őrség-Þórshöfn-ununterbrochene-Langzeitbeobachtungsstudie',
];
const LONG_COVARIATE = 'Mean duration of disease at the first screening visit, as reported by the investigator';

/** Synthetic: 100 trials with long and non-Latin names. */
export const CROWDED: TestTrial = {
  ...ADALIMUMAB,
  history: historySchema.parse({
    covariates: [{ name: LONG_COVARIATE, kind: 'numeric', unit: 'years' }],
    trials: Array.from({ length: 100 }, (_, index) => {
      const patients = 40 + ((index * 37) % 200);
      const rate = 0.2 + 0.01 * (index % 10) + 0.01 * ((index * 7) % 9);
      const exclusion = index === 3 ? 'Open label' : null;
      return {
        name: `${NAMES[index % 5]} ${index + 1}`,
        patients,
        responders: Math.round(rate * patients),
        values: { [LONG_COVARIATE]: index % 10 },
        exclusion,
      };
    }),
  }),
  plan: { ...ADALIMUMAB.plan, model: { ...ADALIMUMAB.plan.model, covariates: { [LONG_COVARIATE]: 12 } } },
};

/** Synthetic: rates near 0.5%, where lower is better. */
export const RARE: TestTrial = {
  history: historySchema.parse({
    trials: [counts(0, 176), counts(1, 207), counts(4, 820), counts(0, 109), counts(9, 1634), counts(2, 350)].map(
      (arm, index) => ({ name: `Trial ${index + 1}`, ...arm }),
    ),
  }),
  plan: planSchema.parse({
    design: { nMax: 600, nStage1: 300, nTreatment: 600 },
    decision: { lowerIsBetter: true, delta0: 0.002 },
  }),
  interim: counts(2, 300),
  control: counts(3, 450),
  treatment: counts(0, 600),
};

/** One trial, no covariates, a fixed design and no responders. */
export const SPARSE: TestTrial = {
  history: historySchema.parse({ trials: [{ name: 'Only', ...counts(3, 20) }] }),
  plan: planSchema.parse({ design: { nMax: 20, nStage1: null, nTreatment: 20 } }),
  interim: counts(0, 10),
  control: counts(0, 20),
  treatment: counts(0, 20),
};
