"""Every tunable of the search, in one table.

Work is counted in units, each about 10 ms on the machine where they were measured. Each engine
converts units to its own steps, so no result depends on the clock.
"""

# The chase

CHASE_STEPS = 200_000
"""The chase's steps in one unit of work."""

CHASE_LANE_THRESHOLDS = (400, 10_000, 20_000)
"""A hierarchy gets one more lane (a search that can run in parallel) at each number of classes."""

CHASE_SMALLEST_BATCH = 16
"""The fewest classes tested in one model: related classes share most of the work."""

CHASE_LARGEST_BATCH = 512
"""The most classes tested in one model."""

CHASE_BATCH_WORK = 0.25
"""The units that batches are sized to take: a conflict can undo the rest of its batch."""

CHASE_BATCH_OVERRUN = 24
"""Give up a batch after the first of CHASE_WORK_ALONE plus this many times the cheapest model."""

CHASE_WORK_ALONE = (30, 200, 400)
"""The units for a class that is tested alone, in each pass."""

CHASE_STALL_WORK = 400
"""Stop classifying after this many units without a finding."""

DERIVATION_WORK = 200
"""The units for one model that shows which calls the rules make of their built-ins."""

DERIVATION_WORK_PER_FORMULA = 0.5
"""The units added to that for each formula."""

DERIVATION_TOTAL_WORK = 1_500
"""Stop computing the calls of built-ins after this many units, over all those models."""
