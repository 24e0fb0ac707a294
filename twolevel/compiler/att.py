from twolevel.compiler.binaries import read_att

__all__ = ["read_att"]
