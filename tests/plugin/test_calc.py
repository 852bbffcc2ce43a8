import json
import re

import pytest

from kit.runs import run
from loadpath import calc
from loadpath.checks.working import Working

# Case ec2-01, from the dissertation's appendix.
EC2 = {"cx_mm": 500, "cy_mm": 500, "d_mm": 178, "fck_MPa": 16, "rho_l": 0.00445748, "VEd_kN": 184.5, "Mx_kNm": 207.1}
PAIRS = [f"{key}={value}" for key, value in EC2.items()]


def test_pairs_and_files_give_the_worked_figures(tmp_path, capsys):
    (tmp_path / "a.toml").write_text("\n".join(PAIRS))
    (tmp_path / "a.json").write_text(json.dumps(EC2))
    for words in (PAIRS, [tmp_path / "a.toml"], [tmp_path / "a.json"]):
        assert run("calc", "punching-ec2", "--json", *words) == 1
        values = json.loads(capsys.readouterr().out)["values"]
        assert (values["u1_mm"], values["utilisation"]) == pytest.approx((4236.81, 1.37041), rel=0.002)
    assert run("calc", "punching-ec2", tmp_path / "a.toml", "Mx_kNm=0") == 0
    assert "vEd = " in capsys.readouterr().out


def test_a_constant_can_be_set(capsys):
    run("calc", "punching-ec2", *PAIRS, "constants.EC2.gamma_c=1", "--json")
    assert json.loads(capsys.readouterr().out)["values"]["vRdc_MPa"] == pytest.approx(1.5 * 0.461971, rel=0.002)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["punching-ec3"], 'Did you mean "punching-ec2"'),
        (["punching-ec2", *PAIRS, "fck=30"], 'Did you mean "fck_MPa"'),
        (["punching-ec2", "cx_mm=500"], "is missing"),
        (["punching-ec2", *PAIRS, "d_mm=deep"], "d_mm = 'deep'"),
        (["punching-ec2", *PAIRS, "d_mm=nan"], "finite"),
        (["punching-ec2", *PAIRS, "d_mm=-178"], "depth must be above zero"),
        (["punching-ec2", *PAIRS, "constants=3"], "constants"),
        (["punching-ec2", *PAIRS, "constants=3", "constants.EC2.gamma_c=1"], "constants"),
        (["punching-ec2", *PAIRS, "VEd_kN=true"], "VEd_kN: a number is needed"),
        (["punching-ec2", *PAIRS, "openings_xyxy_mm=[[900,true,1500,150]]"], "openings_xyxy_mm: a number is needed"),
        (["punching-ec2", *PAIRS, "d=178"], 'Did you mean "d_mm"'),
        (["punching-ec2", "d_mm", "178"], "neither a file nor a key=value pair"),
    ],
)
def test_bad_input(capsys, words, said):
    assert run("calc", *words) == 2
    error = capsys.readouterr().err
    assert said in error
    assert "internal error" not in error


def test_every_method_is_listed_and_explains_each_input(capsys):
    assert run("calc") == 0
    listed = [line.split()[0] for line in capsys.readouterr().out.split("\n\n")[0].splitlines()]
    assert listed == list(calc.methods())
    bare = {name: re.findall(r"(?m)^  (\w+) \(.*\)$(?!\n {6})", calc.describe(name)) for name in listed}
    assert {name: keys for name, keys in bare.items() if keys} == {}


def test_a_narrow_failure_does_not_read_as_one():
    working = Working("Anything")
    working.given("utilisation", 1.0002)
    assert calc.as_text("punching-ec2", working).endswith("Utilisation 1.001: FAILS")
