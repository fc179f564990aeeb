# Rscript farrington.R > farrington.txt
# Invents series, and has the R package surveillance judge their last period. A line has the periods in a year, the
# years, then its expected count, dispersion, threshold, trend and alarm, and then the counts, with -1 for unknown.
suppressPackageStartupMessages(library(surveillance))
set.seed(1)
for (frequency in c(52, 12)) for (years in c(2, 3, 5)) for (mean in c(0.15, 2, 60)) for (growth in c(-0.2, 0, 0.9)) {
  # The package stops with an error on short or sparse series of months.
  if (frequency == 12 && (years == 2 || mean < 1)) next
  w <- if (frequency == 52) 3 else 1
  n <- years * frequency + w + 1
  time <- (1:n) / frequency
  counts <- rnbinom(n, mu = mean * exp(sin(2 * pi * time + runif(1, 0, 6)) + growth * time), size = sample(c(2, 500), 1))
  outbreaks <- sample(n, 2)
  counts[outbreaks] <- 4 * counts[outbreaks] + 3
  counts[n] <- counts[n] * sample(c(1, 4), 1) + sample(0:2, 1)
  # Among months a gap can leave a level with one count, whose residual in the package is 0 / 0 and left to rounding.
  if (growth == 0 && frequency == 52) counts[sample(n - 5, 3)] <- NA
  judge <- function(fewest) farringtonFlexible(sts(counts, frequency = frequency), list(
    range = n, b = years, w = w, noPeriods = 10, pastWeeksNotIncluded = frequency / 2, weightsThreshold = 2.58,
    pThresholdTrend = 1, thresholdMethod = "nbPlugin", alpha = 0.005, limit54 = c(fewest, if (w == 3) 4 else 1)))
  found <- judge(0)
  cat(frequency, years, sprintf("%.10g", c(found@control$expected, found@control$phiVector, upperbound(found))),
      found@control$trend + 0, alarms(judge(5)) + 0, ifelse(is.na(counts), -1, counts), fill = 1e5)
}
