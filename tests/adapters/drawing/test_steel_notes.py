"""Every output that shows a pass shows the steel that it requires."""

import html
import io
import re

import ezdxf

from kit.runs import saved, small_floor
from loadpath.outputs import writers
from loadpath.run import evaluate, prepare


def test_each_plan_carries_the_steel_of_its_labels(tmp_path):
    project = {"codes": {"set": "eurocode"}, "design": {"reinforcement": "required"}}
    job = prepare(saved(small_floor(), tmp_path / "floor.ifc"), project)
    results = evaluate(job)
    made, required = writers(job.opened, results), {r.requires for r in results.results if r.requires}
    drawing = ezdxf.read(io.StringIO(made["floor.checked.dxf"]().decode()))
    lines = [text.dxf.text for text in drawing.modelspace().query("TEXT[layer=='LOADPATH-LABEL']")]
    assert len(required) > 2
    assert [one for one in required if "".join(one.split()) not in "".join("".join(lines).split())] == []
    cited = {n for line in lines if line.startswith("requires note") for n in re.findall(r"\d+", line)}
    assert cited == {match[1] for line in lines if (match := re.match(r"(\d+)\. ", line))} != set()
    listed = re.search(r'<ol class="steel">(.*?)</ol>', made["report.html"]().decode())[1]
    assert len(notes := re.findall(r"<li>(.*?)</li>", html.unescape(listed))) == len(cited)
    assert set(notes) <= required
