"""Printing and recounting rules straight from the definitions. A rule is `(left, right, {measure: text})`."""

from fractions import Fraction

from brute import support


def true_value(rows, left, right, measure):
    both, x, y, n = support(rows, left | right), support(rows, left), support(rows, right), len(rows)
    top, bottom = {"support": (both, n), "confidence": (both, x), "lift": (both * n, x * y)}[measure]
    return Fraction(top, bottom) if bottom else None


def printed(rows, left, right, digits):
    """The rule, with so many decimals for each measure."""
    values = {measure: true_value(rows, left, right, measure) for measure in digits}
    return left, right, {measure: f"{float(value):.{digits[measure]}f}" for measure, value in values.items()}


def rounds_to(value, text):
    return value is not None and 2 * abs(value - Fraction(text)) * 10 ** len(text.partition(".")[2]) <= 1


def is_true_of(rules, rows):
    return all(
        rounds_to(true_value(rows, left, right, measure), text)
        for left, right, figures in rules
        for measure, text in figures.items()
    )


def saved(rules, path):
    lines = [";".join(["rule", *rules[0][2]])]
    for left, right, figures in rules:
        lines.append(";".join([f"{{{','.join(sorted(left))}}} => {{{','.join(sorted(right))}}}", *figures.values()]))
    path.write_text("\n".join(lines) + "\n")
    return path
