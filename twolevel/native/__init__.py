"""All C, as the one extension `_kernel`. Each part has a twin in Python that says what is right."""

import os

try:
    from twolevel.native import _kernel as kernel
except ImportError:
    kernel = None  # type: ignore[assignment]

__all__ = ["has_kernel", "kernel"]


def has_kernel() -> bool:
    """False if it was not built, or `TWOLEVEL_KERNEL=python` is set."""
    return kernel is not None and os.environ.get("TWOLEVEL_KERNEL") != "python"
