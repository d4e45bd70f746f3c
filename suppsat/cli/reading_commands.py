"""mine and convert."""

from typing import Annotated

from typer import Argument, Option

from suppsat.cli import options as o
from suppsat.cli.running import beside


@o.reads(o.BASKETS)
def mine(
    baskets: o.BasketFile,
    min_support: o.MinSupport,
    reading: o.Reading,
    output: o.InstanceOutput = None,
    open_world: o.OpenWorld = False,
    as_json: o.Json = False,
) -> int:
    """Turn baskets into an instance: their frequent itemsets and supports."""
    from suppsat.api import files, solving
    from suppsat.cli.reports import say_instance
    from suppsat.formats.output import require_writable

    require_writable([output], [baskets])
    instance = solving.mine(baskets, min_support, open_world=open_world, **reading)
    if output is not None:
        files.write(instance, output)
    with beside(output):
        say_instance(instance, as_json)
    return 0


@o.reads(o.LISTS)
def convert(
    itemsets: Annotated[str, Argument(metavar="ITEMSET-LIST", help="From SPMF, LCM, mlxtend, arules and others.")],
    reading: o.Reading,
    output: o.InstanceOutput = None,
    others_below: Annotated[
        str | None, Option(metavar="S", help="Say that the list covers every itemset of this support or more.")
    ] = None,
    as_json: o.Json = False,
) -> int:
    """Turn a list of itemsets into an instance, or an instance into another format."""
    from suppsat.api import files, solving
    from suppsat.cli.reports import say_instance
    from suppsat.formats.output import require_writable

    require_writable([output], [itemsets])
    instance = solving.convert(itemsets, others_below=others_below, **reading)
    if output is not None:
        files.write(instance, output)
    with beside(output):
        say_instance(instance, as_json)
    return 0
