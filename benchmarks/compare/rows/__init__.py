"""One module for each family of methods. Each may define the lists ROWS, KERNELS and SCALES; see compare.model."""
