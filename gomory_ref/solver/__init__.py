"""What makes a solver of the paper's algorithm: any model, branching and limits. It is not trusted."""
