# Rscript peer.R SCRIPT LIBRARY,... ARGUMENT...: runs a peer's script for Bench.r.
words <- commandArgs(trailingOnly = TRUE)
args <- words[-(1:2)]

for (name in strsplit(words[2], ",")[[1]]) {
  if (!nzchar(system.file(package = name))) {
    cat("@bench missing", name, "\n")
    quit()
  }
  suppressPackageStartupMessages(library(name, character.only = TRUE))
}

answer <- function(...) {
  values <- list(...)
  for (name in names(values)) cat("\n@bench", name, sprintf("%.17g", as.numeric(values[[name]])), "\n")
}

timed <- function(work) {
  answer(seconds = system.time(work)[["elapsed"]])
  invisible(work)
}

source(words[1])
