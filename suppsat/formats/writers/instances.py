"""Writing an instance: as JSON, an SPMF list, DIMACS CNF, or the paper's program."""

import json
from collections.abc import Iterator, Mapping

from suppsat.core import json_files
from suppsat.core.checker.circuit import Circuit
from suppsat.core.checker.formulas import slots_formula, slots_needed
from suppsat.core.errors import InputError, option
from suppsat.core.instance import Instance
from suppsat.core.itemsets import brief
from suppsat.formats.catalog import INSTANCE_WRITERS
from suppsat.formats.output import replacing, write_text
from suppsat.formats.source import PathLike, ending_of, log
from suppsat.formats.writers.databases import require_clean_names


def write_instance(instance: Instance, path: PathLike, form: str | None = None) -> None:
    """Write in the format that `form` or the file's ending names, and otherwise as JSON."""
    INSTANCE_WRITERS.require(form, option("format"))
    if form is None and ending_of(path) in (".csv", ".dat", ".xlsx"):
        raise InputError(f"an instance is written as {INSTANCE_WRITERS.endings}, not {ending_of(path)}")
    form = form or INSTANCE_WRITERS.by_ending(ending_of(path)) or "json"
    require_clean_names(instance.items)
    if form != "json" and instance.others_below is not None:
        log.warning("the %s format has no place for others_below=%d; it was left out", form, instance.others_below)
    INSTANCE_WRITERS[form].load()(instance, path)


def write_json(instance: Instance, path: PathLike) -> None:
    """Our own format."""
    write_text(path, json_files.dump_lines(instance))


def write_spmf(instance: Instance, path: PathLike) -> None:
    """An SPMF list, with `@ITEM` lines unless the items are numbers."""
    write_text(path, list(_spmf_lines(instance)))


def write_lp(instance: Instance, path: PathLike) -> None:
    """The paper's program in LP format."""
    _write_program(instance, path, "lp")


def write_mps(instance: Instance, path: PathLike) -> None:
    """The paper's program in MPS format."""
    _write_program(instance, path, "mps")


def write_cnf(circuit: Circuit, title: str, names: Mapping[str, int], path: PathLike) -> None:
    """DIMACS CNF, with comments that say where the formula came from and what its first variables mean."""

    def lines() -> Iterator[str]:
        yield f"c suppsat: {title}\nc variable 1 is true\n"
        yield from (f"c variable {number}: {json.dumps(name)}\n" for name, number in names.items() if number > 1)
        yield f"p cnf {circuit.variables} {len(circuit.clauses)}\n"
        yield from (" ".join(map(str, clause)) + " 0\n" for clause in circuit.clauses)

    write_text(path, lines())


def _spmf_lines(instance: Instance) -> Iterator[str]:
    if instance.tolerance or instance.size_tolerance or any(c.low < c.high for c in instance.constraints):
        raise InputError("an SPMF list cannot hold ranges or tolerances; a .json file can")
    number = {item: item for item in instance.items}
    if not all(item.isascii() and item.isdigit() for item in instance.items):
        number = {item: str(position) for position, item in enumerate(instance.items, 1)}
        yield "@CONVERTED_FROM_TEXT\n"
        for item in instance.items:
            if not item or not item.isprintable():
                raise InputError(f"an SPMF list cannot hold the item {brief(item)}; a .json file can")
            yield f"@ITEM={number[item]}={item}\n"
    yield f"#SUP: {instance.n}\n"
    for constraint in instance.constraints:
        words = sorted((number[item] for item in constraint.itemset), key=lambda word: (len(word), word))
        yield " ".join([*words, f"#SUP: {constraint.low}\n"])


def write_slots(instance: Instance, path: PathLike) -> None:
    """The slots formula in DIMACS CNF."""
    instance = instance.replace(others_below=None)
    itemsets = [itemset for itemset in instance.bounds.ranges if itemset]
    slots = slots_needed(instance.bounds, itemsets)
    formula = slots_formula(instance.bounds, itemsets, slots, None)
    names = {f"slot {j} holds {item}": v for j, row in enumerate(formula.rows) for item, v in row.items()}
    names |= {f"slot {j} count bit {k}": v for j, count in enumerate(formula.counts) for k, v in enumerate(count)}
    write_cnf(formula.circuit, f"satisfiable exactly when the instance is; {slots} slots", names, path)


def _write_program(instance: Instance, path: PathLike, form: str) -> None:
    from suppsat.solver.paper.program import build_program

    if str(path) == "-" or str(path).lower().endswith(".gz"):
        raise InputError(f"the {form} format is written to a plain file only")
    problem = build_program(instance).problem
    with replacing(path) as scratch:
        (problem.writeLP if form == "lp" else problem.writeMPS)(str(scratch))
