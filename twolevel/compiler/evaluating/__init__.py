"""Works out plans: the networks of stages, scripts and projects."""

from twolevel.compiler.evaluating.evaluator import Evaluator
from twolevel.interchange import Network
from twolevel.syntax.decoding import Report
from twolevel.syntax.tree import Node

__all__ = ["Evaluator", "evaluate"]


def evaluate(plan: Node, report: Report) -> Network:
    return Evaluator(report).networks([plan])[0]
