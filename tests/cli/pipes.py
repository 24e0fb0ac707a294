import os


def unread_pipe():
    """The writing end of a pipe whose reader has left."""
    reader, writer = os.pipe()
    os.close(reader)
    return open(writer, "wb")
