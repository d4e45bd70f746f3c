"""Section 4 of the paper: what published supports give away, and how to stop it."""

from .auditing import Audit, Finding, audit
from .confidence import confidence_value
from .draft import Change
from .sanitizing import Sanitized, sanitize
from .scrubbing import Scrubbed, scrub

__all__ = ["Audit", "Change", "Finding", "Sanitized", "Scrubbed", "audit", "confidence_value", "sanitize", "scrub"]
