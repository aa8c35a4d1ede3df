"""Whatever comes in, a sound table or an InputError comes out."""

import numpy as np
import pytest
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

from gui.files.overlays.adding import with_curves
from gui.files.overlays.interpretation import NamedTable, interpret
from gui.scene import Scene
from physics.errors import InputError
from physics.files.tables import parse_table
from physics.files.text import decode

PIECES = [
    *",;\t |\"'\n\r#%!=-−+.eD()[]/^_\xa0\u3000\0²Å",
    *("sep=", "nan", "1e999", "1,234", "1.0D-3", "0.5", "7", "r (Å)", "eV", "Total", "Na", "×10"),
    *("\n\n", "2p", "Z", "P", "sqrt(r)", "^2", "&", "@ s0 legend ", "(1.5)"),
]
scraps = st.lists(st.sampled_from(PIECES), max_size=4).map("".join)
cells = st.floats().map(repr) | st.integers(-9, 2000).map(str) | scraps
grids = st.builds(
    lambda separator, rows: "\n".join(map(separator.join, rows)),
    st.sampled_from(",;\t |"),
    st.lists(st.lists(cells, min_size=1, max_size=4), max_size=7),
)
texts = grids | st.lists(st.sampled_from(PIECES), max_size=60).map("".join) | st.text()
encodings = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32-le", "cp1252"])
files = st.builds(lambda text, encoding: text.encode(encoding, "replace"), texts, encodings)


def read(source):
    try:
        table = parse_table(source if isinstance(source, str) else decode(source))
        taken = interpret(table)
        with_curves(Scene(), NamedTable("", table), taken.placements)
    except InputError as error:
        assert "\n" not in str(error) and len(str(error)) < 250
        return
    for block in table.blocks:
        assert {len(column.values) for column in block.columns} == {block.row_count}
        assert all(len(column.cells) == block.row_count for column in block.text_columns)
        assert not any(np.isinf(column.values).any() for column in block.columns)


def examples(count):
    return settings(
        max_examples=count, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )


@pytest.mark.parametrize("count", [400, pytest.param(60_000, marks=pytest.mark.slow)])
def test_only_input_errors_come_out(count):
    @seed(1)
    @examples(count)
    @given(texts | files | st.binary())
    def fuzz(source):
        read(source)

    fuzz()


@seed(1)
@examples(150)
@given(
    st.lists(st.tuples(*[st.floats(-1e30, 1e30)] * 3), min_size=1, max_size=6),
    st.sampled_from([",.", ";.", ";,", "\t.", "\t,", " .", " ,"]),
    st.sampled_from(["{!r}", "{:.3f}", "{:14.6E}", "{:g}"]),
)
def test_written_numbers_come_back(rows, marks, style):
    separator, mark = marks
    written = [[style.format(number) for number in row] for row in rows]
    lines = [separator.join(cell.replace(".", mark) for cell in row) for row in written]
    table = parse_table("\n".join(["# plot = any", separator.join("xyz"), *lines]))
    expected = [[float(cell) for cell in column] for column in zip(*written, strict=True)]
    assert [column.values.tolist() for column in table.blocks[0].columns] == expected


def test_a_few_numbers_among_words_make_no_column():
    with pytest.raises(InputError, match="No columns of numbers"):
        parse_table("0.0 @ s0 legend ,\t,\n, 0.0 @ s0 legend ,\n,@ s0 legend , 0.0 0.0")
