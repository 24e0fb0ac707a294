"""Works out plans: the networks of stages, scripts and projects."""

from twolevel.compiler.evaluating.evaluator import Evaluator

__all__ = ["Evaluator"]
