"""The steps of project.yml that follow training: slip rates, metrics and bundling. Private."""
