"""ODEs in Python source, which is read statically and never run."""
