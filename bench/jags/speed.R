# Times the SPx model in JAGS. It follows the set-up that an exported script has, and prints "name value" lines.
suppressPackageStartupMessages(library(rjags))

sample_posterior <- function(responders, patients, draws) {
  data <- modifyList(jags_data, list(new_responders = responders, new_patients = patients))
  model <- jags.model(textConnection(model_text), data, inits(1), n.adapt = 1000, quiet = TRUE)
  update(model, 1000, progress.bar = "none")
  as.data.frame(as.matrix(coda.samples(model, monitored, draws, progress.bar = "none")))
}
say <- function(name, value) cat(name, format(value, digits = 10), "\n")

# One analysis, with Monte Carlo errors from batch means
seconds <- system.time(draws <- sample_posterior(control$responders, control$patients, analysis_draws))[["elapsed"]]
batch <- ceiling(seq_len(nrow(draws)) * 100 / nrow(draws))
error <- function(values) sd(tapply(values, batch, mean)) / 10
say("seconds", seconds)
say("mean", mean(draws$psi))
for (k in seq_along(components)) say(components[k], mean(draws$expert == k))
say("error", max(sapply(seq_along(components), function(k) error(draws$expert == k))))

# Two-stage trials: an interim and a final analysis each
simulate_trial <- function() {
  early <- rbinom(1, design$stage1, design$rate)
  psi <- sample_posterior(early, design$stage1, trial_draws)$psi
  borrowed <- mean(psi) * (1 - mean(psi)) / var(psi) - 1 - design$stage1
  total <- min(max(ceiling(design$n_max - borrowed), ceiling(0.75 * design$n_max)), floor(1.25 * design$n_max))
  psi <- sample_posterior(early + rbinom(1, total - design$stage1, design$rate), total, trial_draws)$psi
  treated <- rbinom(1, design$treated, design$rate)
  mean(rbeta(length(psi), 0.5 + treated, 0.5 + design$treated - treated) > psi) >= 0.95
}
say("trialSeconds", system.time(replicate(trials, simulate_trial()))[["elapsed"]])
