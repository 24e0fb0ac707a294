from collections.abc import Callable

from twolevel.morphology.analysis import Analysis
from twolevel.runtime.walk import Results

def analyses(
    plan: tuple[object, ...],
    twin: Callable[[str, Results], list[Analysis]],
    word: str,
    results: Results,
    /,
) -> list[Analysis]: ...
