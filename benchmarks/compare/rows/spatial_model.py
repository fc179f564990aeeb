"""The BYM2 disease map, on the public data."""

import math

from compare.bench import Bench, Result
from compare.model import Peer, Row, Scale, require

PROGRAM = "spatial_model_bench"

# The model in its usual non-centred form, for a map in one piece. Two chains run side by side. The time is that of
# their warm-up, and of as much of their sampling as gives 400 effective draws of every risk.
STAN = """
    numbers <- scan(args[1], quiet = TRUE)
    n <- numbers[1]
    counts <- matrix(numbers[1 + 1:(2 * n)], ncol = 2, byrow = TRUE)
    links <- matrix(numbers[-(1:(2 * n + 1))], ncol = 2, byrow = TRUE)
    adjacency <- sparseMatrix(links[, 1], links[, 2], x = 1, dims = c(n, n), symmetric = TRUE)
    tied <- solve(Diagonal(x = rowSums(adjacency) + (1:n == 1)) - adjacency, diag(n))
    scaling <- exp(mean(log(diag(tied) - 2 * rowMeans(tied) + mean(rowMeans(tied)))))
    model <- stan_model(boost_lib = "/usr/include", model_code = "
        data { int n; int m; int cases[n]; vector[n] offsets; int one[m]; int other[m]; real scaling; }
        parameters { real intercept; real<lower=0> sigma; real<lower=0, upper=1> rho; vector[n] v; vector[n] free; }
        transformed parameters {
            vector[n] logRisk = intercept + sigma * (sqrt(1 - rho) * v + sqrt(rho / scaling) * (free - mean(free)));
        }
        model {
            cases ~ poisson_log(offsets + logRisk);
            target += -0.5 * dot_self(free[one] - free[other]) - 0.5 * n * square(mean(free));
            v ~ std_normal();
            sigma ~ exponential(-log(0.01));
        }")
    fit <- sampling(model, list(n = n, m = nrow(links), cases = counts[, 1], offsets = log(counts[, 2]),
                                one = links[, 1], other = links[, 2], scaling = scaling),
                    pars = "logRisk", chains = 2, cores = 2, warmup = 500, iter = 1500, seed = 1, refresh = 0)
    found <- summary(fit, pars = "logRisk", probs = 0.5)$summary
    times <- get_elapsed_time(fit)
    answer(seconds = max(times[, "warmup"] + times[, "sample"] * 400 / min(found[, "n_eff"])),
           k = found[, "50%"], deviation = found[, "sd"])"""


def ours(bench: Bench, name: str) -> Result:
    return bench.method(PROGRAM, f"spatialModelOf/{name}", {"CLUSTERSCOPE_BENCH_MAP": bench.folder / f"{name}.txt"})


def same_risks(counters: dict[str, float], theirs: dict[str, list[float]]) -> str:
    """Stan's own error in a median is about 0.03 of the posterior's standard deviation."""
    gaps = [(math.log(counters[f"k{area}"]) - median) / deviation
            for area, (median, deviation) in enumerate(zip(theirs["k"], theirs["deviation"]))]
    typical = math.sqrt(sum(gap * gap for gap in gaps) / len(gaps))
    return require(typical < 0.06 and max(abs(gap) for gap in gaps) < 0.2,
                   f"{len(gaps):,} median risks, typically within {typical:.2f} of a standard deviation")


def row(name: str, work: str) -> Row:
    return Row(f"bym2-{name}", f"BYM2, {work}, method", lambda bench: ours(bench, name),
               [Peer("Stan, to 400 effective draws",
                     lambda bench: bench.r(["Matrix", "rstan"], STAN, bench.folder / f"{name}.txt"), same_risks,
                     ("r-cran-rstan", "r-cran-bh", "r-cran-rcppeigen"))])


ROWS = [row("sids", "100 counties"), row("homicides", "3,085 counties")]
SCALES = [Scale("bym2", "BYM2 disease map", PROGRAM, "spatialModelAtScale/{size}", 30_850, "area")]
