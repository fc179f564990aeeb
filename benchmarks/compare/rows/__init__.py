"""One module for each family of methods. Each may define ROWS, GAINS, SCALES and SWEEPS; see compare.model."""
