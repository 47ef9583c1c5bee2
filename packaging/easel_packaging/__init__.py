"""Makes the packages of easel-rs, with Python's standard library alone. README.md, one folder up, explains how."""
