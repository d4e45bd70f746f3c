"""The forms of baskets, one to a file. `reading` is the way in; `columns`, `rows` and `objects` serve several forms."""
