import pytest
from hypothesis import HealthCheck, settings

from fgc_check.cli.main import main
from fgc_check.formats import exact_json

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working directory."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def fgc(folder, capsys, monkeypatch):
    """Runs the command in this process. Gives its status, output and standard error."""
    monkeypatch.setenv("FGC_DEBUG", "1")

    def run(*words):
        status = main([str(word) for word in words])
        output, errors = capsys.readouterr()
        return status, exact_json.loads(output) if "--json" in words else output, errors

    return run
