"""Times ClusterScope beside its peers. Run it through scripts/bench."""
