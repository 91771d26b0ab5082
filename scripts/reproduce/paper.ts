export type Measure = 'size' | 'rmse' | 'coverage' | 'width' | 'typeOneError' | 'power';

/** The columns of the paper's tables, for n_max 200 and then again for 100. */
export const COLUMNS = [
  { label: 'SPx fixed', method: 'spx', twoStage: false },
  { label: 'SPx adaptive', method: 'spx', twoStage: true },
  { label: 'RMAP fixed', method: 'rmap', twoStage: false },
  { label: 'RMAP adaptive', method: 'rmap', twoStage: true },
  { label: 'No borrowing', method: 'independent', twoStage: false },
] as const;

/** Tables 1 and 2 of arXiv:2410.07242, for Scenarios 1 to 4: each figure is from 1,000 simulated trials. */
export const PUBLISHED: Record<Measure, number[]>[] = [
  {
    size: [200.0, 160.3, 200.0, 166.7, 200.0, 100.0, 80.5, 100.0, 78.1, 100.0],
    rmse: [0.018, 0.018, 0.026, 0.028, 0.029, 0.022, 0.022, 0.031, 0.033, 0.039],
    coverage: [98.8, 98.9, 95.0, 96.4, 93.9, 99.3, 99.2, 97.6, 97.8, 95.8],
    width: [0.086, 0.094, 0.103, 0.112, 0.11, 0.117, 0.13, 0.138, 0.152, 0.155],
    typeOneError: [5.4, 4.3, 4.6, 3.8, 5.5, 3.2, 2.7, 1.5, 1.2, 4.7],
    power: [78.9, 77.4, 65.6, 63.6, 70.3, 54.6, 51.4, 41.2, 38.7, 46.7],
  },
  {
    size: [200.0, 186.9, 200.0, 208.5, 200.0, 100.0, 93.7, 100.0, 104.1, 100.0],
    rmse: [0.032, 0.032, 0.036, 0.036, 0.034, 0.049, 0.05, 0.058, 0.06, 0.049],
    coverage: [96.0, 96.0, 94.4, 94.3, 94.9, 94.6, 94.9, 91.0, 90.9, 95.7],
    width: [0.13, 0.134, 0.14, 0.137, 0.137, 0.184, 0.19, 0.2, 0.196, 0.191],
    typeOneError: [3.8, 3.8, 6.3, 6.0, 4.9, 5.5, 5.5, 10.5, 10.4, 5.7],
    power: [68.5, 65.9, 69.3, 70.7, 69.1, 43.7, 42.3, 47.2, 48.0, 43.1],
  },
  {
    size: [200.0, 168.0, 200.0, 167.2, 200.0, 100.0, 82.3, 100.0, 78.7, 100.0],
    rmse: [0.025, 0.026, 0.025, 0.027, 0.029, 0.032, 0.033, 0.033, 0.036, 0.039],
    coverage: [93.3, 94.9, 94.7, 96.1, 93.9, 95.7, 95.3, 96.2, 96.4, 95.8],
    width: [0.097, 0.103, 0.103, 0.112, 0.11, 0.129, 0.14, 0.138, 0.153, 0.155],
    typeOneError: [2.3, 1.7, 2.9, 2.6, 5.5, 2.2, 1.7, 2.2, 2.0, 4.7],
    power: [70.1, 66.3, 70.4, 66.3, 70.3, 44.6, 40.4, 44.3, 37.9, 46.7],
  },
  {
    size: [200.0, 204.7, 200.0, 209.1, 200.0, 100.0, 104.5, 100.0, 104.4, 100.0],
    rmse: [0.035, 0.035, 0.037, 0.036, 0.035, 0.05, 0.05, 0.054, 0.056, 0.049],
    coverage: [95.2, 95.5, 94.6, 94.3, 94.9, 95.8, 95.2, 93.4, 94.0, 95.7],
    width: [0.138, 0.136, 0.14, 0.137, 0.137, 0.197, 0.192, 0.201, 0.196, 0.191],
    typeOneError: [5.5, 5.2, 6.6, 5.9, 4.9, 6.2, 6.3, 8.2, 8.8, 5.7],
    power: [69.8, 70.2, 70.1, 71.4, 69.1, 45.2, 45.7, 47.8, 50.1, 43.1],
  },
];

/** The histories are synthetic, built to the paper's description, since its own are not published. */
export const SCENARIOS = [
  { about: 'history relevant, covariates predictive', history: 'predictive-covariates', x: -0.25, trueControl: 0.2 },
  { about: 'history misleading, covariates predictive', history: 'predictive-covariates', x: 2.2, trueControl: 0.45 },
  { about: 'history relevant, covariates unrelated', history: 'unrelated-covariates', x: -0.25, trueControl: 0.2 },
  { about: 'history misleading, covariates unrelated', history: 'unrelated-covariates', x: 2.2, trueControl: 0.45 },
  { about: 'regression biased, rate near the history', history: 'predictive-covariates', x: 2.2, trueControl: 0.26 },
  { about: 'regression biased, rate between the two', history: 'predictive-covariates', x: 2.2, trueControl: 0.33 },
];
