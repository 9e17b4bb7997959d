import pytest

from userfiles.errors import InputError
from userfiles.table import read_table


def test_a_quoted_comment_is_no_header():
    with pytest.raises(InputError, match="line 1: no row names the columns"):
        read_table('"# a note",time\n', "a.csv", "time")
