"""The paper's reductions: from 3-coloring, from Intersection Pattern, and to ApproPrivacy."""

from suppsat.reductions.coloring import Reduction, reduce
from suppsat.reductions.intersection_pattern import intersection_pattern_instance, sets_from_database
from suppsat.reductions.owner_audit import owner_question
from suppsat.reductions.privacy_hardness import privacy_question
from suppsat.reductions.proof import Filtering, coloring_to_database, database_to_coloring, filter_rows
from suppsat.reductions.safe_size import is_safe, least_safe_n
from suppsat.reductions.small_n import small_n_instance
from suppsat.reductions.verification import Verification, verify

__all__ = [
    "Filtering",
    "Reduction",
    "Verification",
    "coloring_to_database",
    "database_to_coloring",
    "filter_rows",
    "intersection_pattern_instance",
    "is_safe",
    "least_safe_n",
    "owner_question",
    "privacy_question",
    "reduce",
    "sets_from_database",
    "small_n_instance",
    "verify",
]
