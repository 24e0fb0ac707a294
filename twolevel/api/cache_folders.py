"""Where compiled rules and bundled grammars are kept between runs."""

import os


def cache_folder() -> str:
    """`TWOLEVEL_CACHE`, or else the user's. Empty if caching is turned off."""
    if (named := os.environ.get("TWOLEVEL_CACHE")) is not None:
        return os.path.expanduser(named)
    from platformdirs import user_cache_dir

    return user_cache_dir("twolevel")


def can_write(folder: str) -> bool:
    """Makes the folder if need be. Permissions do not tell: a file system may be read-only."""
    # Not with tempfile: refused on Windows, it tries other names for hours.
    probe = os.path.join(folder, f"{os.urandom(8).hex()}.part")
    try:
        os.makedirs(folder, exist_ok=True)
        open(probe, "xb").close()
        os.unlink(probe)
    except OSError:
        return False
    return True


def passing_folder() -> str:
    """A new folder that goes when this process ends."""
    import atexit
    import shutil
    import tempfile

    folder, owner = tempfile.mkdtemp(prefix="twolevel-"), os.getpid()

    @atexit.register
    def remove() -> None:
        if os.getpid() == owner:  # A forked child leaves it to its parent.
            shutil.rmtree(folder, ignore_errors=True)

    return folder
