import type { Method, Priors } from '../../engine/inputs/model';
import type { ComponentName } from '../../engine/results/analysis';

/** A method as one joint model of the history and the new controls. Nothing in it is shared with the engine. */
export interface JagsModel {
  text: string;
  /** The prior constants, under the names that the text uses. */
  constants: (priors: Priors) => Record<string, number | number[]>;
  /** What `expert` chooses between, in order; empty when the prior has one part. */
  components: ComponentName[];
  /** R arguments that start each chain from a different, plausible place. */
  inits: string;
}

const TRIALS = `  for (h in 1:H) {
    # theta[h] ~ N(fitted[h], tau^2), centred or not, whichever mixes better on these data
    raw[h] ~ dnorm(centred * fitted[h], pow(tau, -2 * centred))
    theta[h] <- centred * raw[h] + (1 - centred) * (fitted[h] + tau * raw[h])
    y[h] ~ dbin(ilogit(theta[h]), n[h])
  }`;

const SPX = `model {
  for (j in 1:P) {
    beta[j] ~ dt(0, pow(beta_scale[j], -2), 1)
  }
  # Half-Cauchy priors through their quantile function: sampled directly, their tails are under-visited
  u_tau ~ dunif(0, 1)
  u_sigma ~ dunif(0, 1)
  tau <- tau_scale * tan(1.5707963267949 * u_tau)
  sigma <- sigma_scale * tan(1.5707963267949 * u_sigma)

  fitted_new <- inprod(x_new[], beta[])
  for (h in 1:H) {
    fitted[h] <- inprod(x[h, ], beta[])
    distance[h] <- abs(ilogit(fitted[h]) - ilogit(fitted_new))
  }
${TRIALS}

  # Distances are measured from the nearest trial's, which cancels, so that the weights cannot all underflow
  nearest <- min(distance[])
  for (h in 1:H) {
    w[h] <- pow(similarity_base, (distance[h] - nearest) / similarity_distance)
  }
  e_hist ~ dnorm(0, 1)
  e_reg ~ dnorm(0, 1)
  rate[1] <- ilogit(inprod(w[], theta[]) / sum(w[]) + sigma * e_hist)
  rate[2] <- ilogit(fitted_new + sqrt(c_factor) * tau * e_reg)
  rate[3] ~ dbeta(a, b)
  expert ~ dcat(weights[])
  psi <- rate[expert]
  y_new ~ dbin(psi, n_new)
}`;

const EXCHANGEABLE = `  mu ~ dnorm(mu_mean, pow(mu_sd, -2))
  tau ~ dnorm(0, pow(tau_scale, -2)) T(0, )
  for (h in 1:H) {
    fitted[h] <- mu
  }
${TRIALS}
  e ~ dnorm(0, 1)`;

const MAP = `model {
${EXCHANGEABLE}
  psi <- ilogit(mu + tau * e)
  y_new ~ dbin(psi, n_new)
}`;

const ROBUST_MAP = `model {
${EXCHANGEABLE}
  rate[1] <- ilogit(mu + tau * e)
  rate[2] ~ dbeta(a, b)
  expert ~ dcat(weights[])
  psi <- rate[expert]
  y_new ~ dbin(psi, n_new)
}`;

const COMMENSURATE = `model {
  theta_0 ~ dnorm(mu_mean, pow(mu_sd, -2))
  for (h in 1:H) {
    y[h] ~ dbin(ilogit(theta_0), n[h])
  }
  sigma ~ dnorm(0, pow(sigma_scale, -2)) T(0, )
  e ~ dnorm(0, 1)
  psi <- ilogit(theta_0 + sigma * e)
  y_new ~ dbin(psi, n_new)
}`;

const INDEPENDENT = `model {
  psi ~ dbeta(a, b)
  y_new ~ dbin(psi, n_new)
}`;

const MAP_INITS = 'mu = rnorm(1, pooled, 0.3), tau = runif(1, 0.1, 0.6), e = 0, raw = centred * logits';
const EXPERT_INIT = 'expert = which.max(prior$weights)';

export const JAGS_MODELS: Record<Method, JagsModel> = {
  spx: {
    text: SPX,
    constants: ({ spx }) => ({
      weights: [spx.weights.hist, spx.weights.reg, spx.weights.ind],
      tau_scale: spx.tauScale,
      sigma_scale: spx.sigmaScale,
      c_factor: spx.c,
      similarity_base: spx.similarityBase,
      similarity_distance: spx.similarityDistance,
      ...spx.noBorrowing,
    }),
    components: ['hist', 'reg', 'ind'],
    inits: `beta = c(rnorm(1, pooled, 0.3), rep(0, ncol(x) - 1)), raw = centred * logits,
       u_tau = atan(runif(1, 0.1, 0.6) / prior$tau_scale) / (pi / 2), u_sigma = 0.01,
       e_hist = 0, e_reg = 0, ${EXPERT_INIT}`,
  },
  map: {
    text: MAP,
    constants: ({ map }) => ({ mu_mean: map.mean, mu_sd: map.meanSd, tau_scale: map.tauScale }),
    components: [],
    inits: MAP_INITS,
  },
  rmap: {
    text: ROBUST_MAP,
    constants: ({ rmap }) => ({
      mu_mean: rmap.mean,
      mu_sd: rmap.meanSd,
      tau_scale: rmap.tauScale,
      weights: [1 - rmap.vagueWeight, rmap.vagueWeight],
      ...rmap.vague,
    }),
    components: ['map', 'ind'],
    inits: `${MAP_INITS},\n       ${EXPERT_INIT}`,
  },
  commensurate: {
    text: COMMENSURATE,
    constants: ({ commensurate }) => ({
      mu_mean: commensurate.mean,
      mu_sd: commensurate.meanSd,
      sigma_scale: commensurate.sigmaScale,
    }),
    components: [],
    inits: 'theta_0 = rnorm(1, pooled, 0.3), sigma = runif(1, 0.1, 0.6), e = 0',
  },
  independent: {
    text: INDEPENDENT,
    constants: ({ independent }) => ({ ...independent }),
    components: [],
    inits: 'psi = runif(1, 0.1, 0.9)',
  },
};
