import io
import zipfile
from pathlib import Path

import pytest
from click.testing import CliRunner
from page_checks import TOWER, compiled
from pypdf import PdfReader

from derive._cli.building import Builder
from derive._cli.main import cli
from derive._cli.page_options import Order
from derive._cli.watching import Watcher
from derive._render.choices import FORMATS, Look

# 3EI/L³ over m gives 0.2966 Hz at 12 m, and 0.5448 Hz at 8 m.
AT_12_M, AT_8_M = "0.2966", "0.5448"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def put(name, text=TOWER):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def read(name):
    return Path("output", name).read_text(encoding="utf-8")


def build(*words):
    return CliRunner().invoke(cli, ["build", *words], catch_exceptions=False)


def written():
    return sorted(path.name for path in Path("output").glob("*") if path.is_file())


def test_defaults():
    put("q.yaml")
    assert build("q.yaml").exit_code == 0
    assert written() == ["q.solutions.html", "q.solutions.pdf", "q.solutions.tex"]
    assert 'class="derive dv-hand"' in read("q.solutions.html")


def test_a_folder_is_built_at_every_depth_with_an_index():
    for name in ("set/q10.yaml", "set/q2.yml", "set/deep/a #1.yaml", "set/.hidden/x.yaml"):
        put(name)
    put("set/mkdocs.yml", "site_name: Notes")
    put("set/exam.yaml", "title: Exam\ncourse: 4D6\ndate: 3 May\nquestions: [q2.yml, q10.yaml]")
    assert build("set", "set/q2.yml", "--format", "html", "--view", "sheet, answers").exit_code == 0
    pages = [f"{stem}.{view}.html" for stem in ("a #1", "exam", "q10", "q2") for view in ("answers", "sheet")]
    assert written() == sorted([*pages, "index.html"])
    index = read("index.html")
    assert (
        index.index("exam.sheet")
        < index.index("q2.sheet")
        < index.index("q10.sheet")
        < index.index("a%20%231")
    )
    assert all(text in read("exam.sheet.html") for text in ("4D6", "3 May", "Total for the paper: 24 marks"))


def test_files_of_one_name_do_not_overwrite_each_other():
    for name in ("set/q.yaml", "set/2024/q.yaml", "set/2025/Q.yaml", "set/2024-q.yaml"):
        put(name, TOWER.replace("Water tower", name))
    build("set", "--format", "tex")
    assert written() == [
        *(f"{s}.solutions.tex" for s in ("2024-q-2", "2024-q", "2025-Q")),
        "index.html",
        "q.solutions.tex",
    ]
    assert "set/2024/q.yaml" in read("2024-q-2.solutions.tex")


def test_one_bad_file_does_not_lose_the_rest():
    put("set/a.yaml", TOWER.replace("EI/L", "EJ/L"))
    put("set/b.yaml")
    result = build("set", "--format", "html")
    assert result.exit_code == 2
    assert "a.yaml:8:" in result.stderr
    assert written() == ["b.solutions.html", "index.html"]


def test_set_goes_to_the_files_that_have_the_name():
    put("a.yaml")
    put("b.yaml", TOWER.replace("L", "H"))
    assert build("a.yaml", "b.yaml", "--format", "tex", "--set", "L=8 m").exit_code == 0
    assert AT_8_M in read("a.solutions.tex")
    assert AT_12_M in read("b.solutions.tex")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["a.yaml", "b.yaml", "--set", "Q=1"], "no file has a given `Q`"),
        (["a.yaml", "--format", "pfd"], "Did you mean `pdf`?"),
        (["a.yaml", "--view", ""], "Choose from"),
        (["a.yaml", "-o", "b.yaml"], "is a file"),
        (["missing.yaml"], "does not exist"),
        (["empty"], "no problem file"),
    ],
)
def test_refusals(words, message):
    put("a.yaml")
    put("b.yaml")
    put("empty/notes.txt")
    result = build(*words)
    assert (result.exit_code, written()) == (2, [])
    assert message in result.stderr


def test_every_format_is_rebuilt_to_the_same_bytes_and_still_opens():
    put("q.yaml")
    builds = []
    for _ in range(2):
        assert build("q.yaml", "--format", "all").exit_code == 0
        builds.append({format: Path(f"output/q.solutions.{format}").read_bytes() for format in FORMATS})
    assert builds[0] == builds[1]
    assert PdfReader(io.BytesIO(builds[0]["pdf"]), strict=True).pages
    assert zipfile.ZipFile(io.BytesIO(builds[0]["docx"])).testzip() is None


@pytest.mark.parametrize(
    ("edit", "message"),
    [(lambda text: "Mine", "did not write"), (lambda text: "% Note\n" + text, "edited since")],
)
def test_somebodys_work_is_not_overwritten(edit, message):
    put("q.yaml")
    build("q.yaml", "--format", "tex")
    put("output/q.solutions.tex", mine := edit(read("q.solutions.tex")))
    result = build("q.yaml", "--format", "html,tex")
    assert (result.exit_code, written(), read("q.solutions.tex")) == (2, ["q.solutions.tex"], mine)
    assert message in result.stderr
    assert build("q.yaml", "--format", "tex", "--force").exit_code == 0
    assert read("q.solutions.tex") != mine


def test_compiling_the_latex_in_place_does_not_block_the_next_build(pdflatex):
    put("q.yaml")
    build("q.yaml", "--format", "tex")
    compiled(pdflatex, Path("output/q.solutions.tex"))
    assert build("q.yaml").exit_code == 0


def test_changed_line_ends_are_not_an_edit():
    put("q.yaml")
    build("q.yaml", "--format", "tex")
    path = Path("output/q.solutions.tex")
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert build("q.yaml", "--format", "tex").exit_code == 0


def watcher(path, look=None):
    order = Order(Path("output"), ("tex",), ("solutions",), look or Look())
    return Watcher(Builder(order, {}, Path(path).is_dir()), [Path(path)])


def test_watch_follows_a_papers_questions_and_survives_errors(capsys):
    put("bank/q.yaml")
    put("exam/p.yaml", "title: Exam\nquestions: [../bank/q.yaml]")
    watching = watcher("exam/p.yaml")
    watching.look()
    capsys.readouterr()
    watching.look()
    assert capsys.readouterr() == ("", "")
    put("bank/q.yaml", TOWER.replace("12 m", "12 kg"))
    watching.look()
    put("exam/log.txt", "Another file changes.")
    watching.look()
    assert capsys.readouterr().err.count("q.yaml:8:") == 1
    assert AT_12_M in read("p.solutions.tex")
    put("bank/q.yaml", TOWER.replace("12 m", "8 m"))
    watching.look()
    assert AT_8_M in read("p.solutions.tex")


def test_watch_sees_files_that_arrive_later():
    put("set/p.yaml", "title: Exam\nquestions: [more/q.yaml]")
    watching = watcher("set")
    watching.look()
    assert written() == []
    put("set/more/q.yaml")
    watching.look()
    assert written() == ["index.html", "p.solutions.tex", "q.solutions.tex"]


def test_watch_reports_a_folders_fault_once_and_again_when_it_returns(capsys):
    Path("set").mkdir()
    watching = watcher("set")
    watching.look()
    fault = capsys.readouterr().err
    assert "set" in fault
    watching.look()
    put("set/q.yaml")
    watching.look()
    assert capsys.readouterr().err == ""
    Path("set/q.yaml").unlink()
    watching.look()
    assert capsys.readouterr().err == fault


def test_watch_follows_templates(capsys):
    put("q.yaml")
    watching = watcher("q.yaml", Look(templates=Path.cwd()))
    watching.look()
    put("tex/page.tex", "Only << inline(page.title) >>\n")
    watching.look()
    assert read("q.solutions.tex").startswith("Only Water tower")
    capsys.readouterr()
    watching.look()
    assert capsys.readouterr().out == ""
