"""Section 4 of the paper: what published supports give away, and how to stop it."""

from suppsat.privacy.auditing import Audit, Finding, audit
from suppsat.privacy.confidence import confidence_value
from suppsat.privacy.draft import Change
from suppsat.privacy.sanitizing import Estimate, Sanitized, sanitize
from suppsat.privacy.scrubbing import Scrubbed, scrub

__all__ = [
    "Audit",
    "Change",
    "Estimate",
    "Finding",
    "Sanitized",
    "Scrubbed",
    "audit",
    "confidence_value",
    "sanitize",
    "scrub",
]
