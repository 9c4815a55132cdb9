"""The degree census, the junction angles and the paper's experiments, each by name."""

from .catalogue import EXPERIMENTS
from .running import experiment_figures, run_experiment

__all__ = ["EXPERIMENTS", "experiment_figures", "run_experiment"]
