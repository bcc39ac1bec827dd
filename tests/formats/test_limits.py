import resource
import subprocess
import sys
from pathlib import Path

import pytest

from fgc_check.formats import limits

MEMORY_CAP = 400 * 2**20
ENTITIES = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
PAST_A_LIMIT = {
    "exponent": "u,v,cost\n1,2,1e999999999\n",
    "negative exponent": '{"edges": [{"u": 0, "v": 1, "cost": 1e-999999999}]}',
    "digits": '{"edges": [{"u": 0, "v": 1, "cost": ' + "9" * 10**6 + "}]}",
    "size of a cost": "u,v,cost\n1,2,1e500\n",
    "denominators": "u,v,cost\n" + "".join(f"1,2,1/{i}\n" for i in range(1, 5000)),
    "nodes": "fgc 1000000000000 0 1 1\n",
    "edges": "fgc 2 1000000000000 1 1\n",
    "p": "fgc 2 0 1000000000000 1\n",
    "k": "cap-ecss 2 0 1e30\n",
    "dimension": "DIMENSION: 1000000\nEDGE_WEIGHT_TYPE: EUC_2D\n",
    "entities": f'<!DOCTYPE graphml [<!ENTITY e0 "x">{ENTITIES}]><graphml>&e12;</graphml>',
    "json nesting": '{"edges": ' + "[" * 10**6,
    "xml nesting": "<graphml>" + "<a>" * 10**6,
    "gml nesting": "graph [ " * 10**6,
    "bytes": None,
}


@pytest.mark.parametrize("name", PAST_A_LIMIT)
def test_a_refusal_needs_little_memory(name, folder):
    with Path("big").open("w") as file:
        file.write(PAST_A_LIMIT[name]) if PAST_A_LIMIT[name] else file.truncate(
            limits.FILE_BYTES + 1
        )
    done = subprocess.run(
        [sys.executable, "-m", "fgc_check", "check", "big"],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP)),
    )
    assert done.returncode == 2
    message = done.stderr.splitlines()[-1]
    assert message.startswith("fgc: big: ")
    assert any(word in message for word in ("limit", "refused", "out of range"))
