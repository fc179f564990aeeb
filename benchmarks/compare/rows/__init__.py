"""One module for each family of methods. Each may define the lists ROWS, GAINS and SCALES; see compare.model."""
