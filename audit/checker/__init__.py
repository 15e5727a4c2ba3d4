"""The parts of check.py, one file a job."""
