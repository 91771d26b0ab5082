import { includedTrials, levelKey, nameKey, valueOf, type CovariateValue } from '../../engine/inputs/history';
import type { AnalysisInput } from '../../engine/inputs/tasks';
import { JAGS_MODELS } from './jags-models';
import { rList, rString, rValue, rVector } from './r-values';

const COLUMNS = `# A category becomes indicators against its most frequent level (ties: the first alphabetically).
as_columns <- function(covariate) {
  both <- c(covariate$history, covariate$new)
  if (is.numeric(both)) return(cbind(both))
  levels <- sort(unique(covariate$history), method = "radix")
  reference <- which.max(tabulate(match(covariate$history, levels)))
  outer(both, levels[-reference], "==") * 1
}

# As Gelman et al. (2008), from the historical trials alone: centre each column, then divide one with two values
# by their distance and any other by twice its SD.
scale_column <- function(column) {
  past <- column[seq_len(H)]
  spread <- if (length(unique(past)) == 2) diff(range(past)) else 2 * sd(past)
  (column - mean(past)) / spread
}

columns <- do.call(cbind, c(list(matrix(0, H + 1, 0)), lapply(covariates, as_columns)))
if (scaled) for (j in seq_len(ncol(columns))) columns[, j] <- scale_column(columns[, j])
columns <- unname(cbind(1, columns))
x <- columns[seq_len(H), , drop = FALSE]
x_new <- columns[H + 1, ]`;

const STARTS = `logits <- qlogis((y + 0.5) / (n + 1))
pooled <- qlogis((sum(y) + 0.5) / (sum(n) + 1))`;

/** The choice changes how fast the chains mix, never what they converge to. */
const centring = (
  predictors: string,
): string => `# Centre the trials' effects when they differ by clearly more than chance. This only affects the mixing.
fixed <- suppressWarnings(glm.fit(${predictors}, cbind(y, n - y), family = binomial()))
centred <- as.numeric(fixed$df.residual == 0 || fixed$deviance > 2 * fixed$df.residual)`;

function covariatesCode({ history, model }: AnalysisInput): string {
  const trials = includedTrials(history);
  const entries = Object.entries(model.covariates).map(([given, value]) => {
    const covariate = history.covariates.find(({ name }) => nameKey(name) === nameKey(given));
    if (!covariate) throw new Error(`The analysis uses a covariate, ${given}, that its history lacks.`);
    const read = (one: CovariateValue | null): CovariateValue =>
      covariate.kind === 'numeric' ? Number(one) : levelKey(String(one));
    const past = rVector(
      trials.map((trial) => read(valueOf(trial, covariate.name))),
      '    ',
    );
    return `  list(\n    name = ${rString(covariate.name)},\n    new = ${rValue(read(value))},\n    history = ${past}\n  )`;
  });
  return entries.length === 0 ? 'covariates <- list()' : `covariates <- list(\n${entries.join(',\n')}\n)`;
}

function historyCode(input: AnalysisInput): { code: string[]; data: string[] } {
  const { method, scaling, priors } = input.model;
  if (method === 'independent') return { code: [], data: [] };
  const trials = includedTrials(input.history);
  const counts = `# The historical control arms that the analysis includes
trial <- ${rVector(trials.map(({ name }) => name))}
y <- ${rVector(trials.map(({ responders }) => responders))}
n <- ${rVector(trials.map(({ patients }) => patients))}
H <- length(y)
${STARTS}`;
  const data = ['H = H', 'y = y', 'n = n'];
  if (method === 'commensurate') return { code: [counts], data };
  if (method !== 'spx') return { code: [counts, centring('matrix(1, H)')], data: [...data, 'centred = centred'] };
  const { interceptScale, coefficientScale } = priors.spx;
  return {
    code: [
      counts,
      `${covariatesCode(input)}\nscaled <- ${rValue(scaling === 'gelman')}`,
      COLUMNS,
      `beta_scale <- c(${interceptScale}, rep(${coefficientScale}, ncol(x) - 1))`,
      centring('x'),
    ],
    data: [...data, 'centred = centred', 'P = ncol(x)', 'x = x', 'x_new = x_new', 'beta_scale = beta_scale'],
  };
}

/** R code that defines `model_text`, `jags_data`, `inits(chain)`, `monitored` and `components` for an analysis. */
export function scriptSetup(input: AnalysisInput): string {
  const { method, priors, seed } = input.model;
  const { text, constants, components, inits } = JAGS_MODELS[method];
  const history = historyCode(input);
  const data = [...history.data, 'y_new = control$responders', 'n_new = control$patients'];
  return [
    `# The new trial's controls\ncontrol <- ${rList({ ...input.control })}`,
    ...history.code,
    `prior <- ${rList(constants(priors))}`,
    `model_text <- "\n${text}"`,
    `jags_data <- c(prior, list(\n  ${data.join(', ')}\n))`,
    `components <- ${components.length > 0 ? rVector(components) : 'character(0)'}
monitored <- ${rVector(components.length > 0 ? ['psi', 'expert'] : ['psi'])}
set.seed(${seed % 2 ** 31})
inits <- function(chain) {
  list(${inits},
       .RNG.name = "base::Mersenne-Twister", .RNG.seed = sample.int(1e9, 1))
}`,
  ].join('\n\n');
}
