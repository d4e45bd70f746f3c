"""How `--help` is laid out: summaries are never cut, and arguments are shown without their Python types."""

from collections import defaultdict
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperGroup


class Group(TyperGroup):
    """Lists each command under its heading, with the whole of its first sentence."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        sections = defaultdict(list)
        for name, command in self.commands.items():
            heading = getattr(command, "rich_help_panel", None) or "Commands"
            sections[heading].append((name, command.get_short_help_str(limit=len(command.help or ""))))
        _write(sections, formatter)


class Command(TyperCommand):
    """Shows an argument by its metavar alone."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        arguments = [each for each in self.params if isinstance(each, TyperArgument)]
        return ["[OPTIONS]", *(_name(each) if each.required else f"[{_name(each)}]" for each in arguments)]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections = defaultdict(list)
        for each in self.get_params(ctx):
            if isinstance(each, TyperArgument):
                sections["Arguments"].append((_name(each), each.help or ""))
            elif record := each.get_help_record(ctx):
                sections["Options"].append(record)
        _write(sections, formatter)


def _name(argument: TyperArgument) -> str:
    return (argument.metavar or str(argument.name).upper()).replace("[", "").replace("]", "")


def _write(sections: dict[str, list[tuple[str, str]]], formatter: Any) -> None:
    for heading, rows in sections.items():
        with formatter.section(heading):
            formatter.write_dl(rows)
