"""Machines that are not like this one."""

import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

from confusible._files import cores
from confusible._pipeline.findings import workers
from tests.cli.support import write
from tests.support import ROOT


@pytest.mark.parametrize(
    ("machine", "has_wheels"),
    [(machine, True) for machine in ("x86_64", "AMD64", "arm64", "ARM64")]
    + [(machine, False) for machine in ("aarch64", "armv7l", "arm", "i686", "x86", "ppc64le", "riscv64")],
)
def test_a_plain_install_needs_no_compiler_for_the_parsers(machine, has_wheels):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    needs = map(Requirement, project["dependencies"])
    taken = {one.name for one in needs if not one.marker or one.marker.evaluate({"platform_machine": machine})}
    parsers = {Requirement(one).name for one in project["optional-dependencies"]["parsers"]}
    assert taken & parsers == (parsers if has_wheels else set())


@pytest.mark.parametrize(
    ("groups", "files", "allowed"),
    [
        ("0::/", {"cpu.max": "150000 100000\n"}, 2),
        ("0::/", {"cpu.max": "max 100000\n"}, None),
        ("0::/pod/job", {"pod/cpu.max": "50000 100000\n", "pod/job/cpu.max": "400000 100000\n"}, 1),
        (
            "4:cpu,cpuacct:/docker/1f\n0::/",
            {"cpu/cpu.cfs_quota_us": "300000\n", "cpu/cpu.cfs_period_us": "100000\n"},
            3,
        ),
        ("1:cpu:/", {"cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n"}, None),
        ("", {}, None),
    ],
)
def test_a_containers_quota_is_read(tmp_path, groups, files, allowed):
    write(tmp_path, {"proc/self/cgroup": groups} | {f"sys/fs/cgroup/{name}": text for name, text in files.items()})
    assert cores.quota(tmp_path) == allowed


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has such quotas")
def test_there_are_no_more_workers_than_the_quota(monkeypatch):
    monkeypatch.setattr(workers.os, "sched_getaffinity", lambda process: range(64))
    monkeypatch.setattr(cores, "quota", lambda: 3)
    monkeypatch.setattr(workers, "cores", workers.cores.__wrapped__)
    assert workers.workers_for(100 * workers.WORTH_SPREADING) == 3


@pytest.mark.parametrize(("module", "warns"), [("confusible._networks.readers", False), ("another", True)])
def test_on_macos_our_products_of_matrices_print_no_warnings(module, warns):
    script = f"""if True:
        import sys, numpy
        sys.platform = "darwin"
        import confusible._arrays
        exec("large @ large", {{"__name__": {module!r}, "large": numpy.full((2, 2), 1e200)}})
    """
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert ("encountered in matmul" in run.stderr) == warns
