"""Whole-process timings and peak memory, each beside a baseline taken in the same run."""
