"""Pictures, numbers and code out of the window, and users' tables into it."""

import csv
import errno
import io
import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QImage
from PySide6.QtWidgets import QApplication

import physics
from gui.scene import Scene
from gui.scene.atom import Pin, View
from gui.shell.overlay_dialog import OverlayDialog
from physics.case import Case
from tests.gui.driving import choose, trace

HOSTILE = (Pin("<b>x</b>", Case.parse("Al", "hf")), Pin("=1+1", Case.parse("Al")))


def pixels(path):
    image = QImage(str(path)).scaled(320, 240, mode=Qt.TransformationMode.SmoothTransformation)
    image = image.convertToFormat(QImage.Format.Format_Grayscale8)
    return np.array(image.constBits(), dtype=float).reshape(240, 320)


def rows_of(text):
    return list(csv.reader(line for line in io.StringIO(text) if not line.startswith("#")))


def test_a_dark_window_exports_on_white(window, settle, tmp_path):
    window.display.choose_theme("dark")
    settle(window)
    window.exporting.save_picture(tmp_path / "view.png")
    assert np.median(pixels(tmp_path / "view.png")) == 255
    window.exporting.copy_picture([window.workspace().panes[0].plot])
    assert QApplication.clipboard().image().pixelColor(5, 5).name() == "#ffffff"
    QApplication.clipboard().clear()


@pytest.mark.parametrize(
    ("suffix", "command"),
    [
        ("svg", ["rsvg-convert", "--zoom", "3", "plot.svg", "-o", "outside.png"]),
        ("pdf", ["pdftoppm", "-png", "-r", "288", "-singlefile", "plot.pdf", "outside"]),
    ],
)
def test_outside_programs_draw_what_we_draw(window, tmp_path, suffix, command):
    if shutil.which(command[0]) is None:
        pytest.skip(f"{command[0]} is not installed")
    for name in ("plot.png", f"plot.{suffix}"):
        window.exporting.save_picture(tmp_path / name, [window.workspace().panes[0].plot])
    subprocess.run(command, cwd=tmp_path, check=True)
    ours, theirs = pixels(tmp_path / "plot.png"), pixels(tmp_path / "outside.png")
    assert np.corrcoef(ours.ravel(), theirs.ravel())[0, 1] > 0.9
    for strip in (np.s_[30:215, 14:28], np.s_[214:226, 30:]):  # The numbers along each axis
        assert np.sum(255 - theirs[strip]) == pytest.approx(np.sum(255 - ours[strip]), rel=0.3)


def test_an_exported_orbital_integrates_to_one(open_window, tmp_path):
    window = open_window(Scene(Case.parse("U", "xalpha", None, {"alpha": 0.8})))
    choose(window.top_bar.length_unit, "Å")
    atom = window.workspace()
    for sheet in (atom.panes[0].plot.sheet(), atom.more_sheets()["All curves"]()):
        window.exporting.save_sheet(tmp_path / "p.csv", sheet)
        text = (tmp_path / "p.csv").read_text(encoding="utf-8-sig")
        assert "# alpha = 0.8\n" in text
        headings, *rows = rows_of(text)
        r, *columns = np.array(rows, dtype=float).T
        norms = [
            np.trapezoid(p**2, r)
            for name, p in zip(headings[1:], columns, strict=True)
            if "-1/2" in name
        ]
        assert norms == pytest.approx([1] * 18, abs=1e-5)


def test_users_text_stays_text_in_every_export(open_window, tmp_path):
    window = open_window(Scene(pins=HOSTILE))
    window.exporting.save_picture(tmp_path / "view.svg")
    assert "<b>x</b>" in "".join(ElementTree.parse(tmp_path / "view.svg").getroot().itertext())
    for exhibit in window.exporting.exhibits():
        for text in (exhibit.sheet().csv(), exhibit.sheet().tab_separated().replace("\t", ",")):
            assert not any(
                cell.startswith("=") for row in csv.reader(io.StringIO(text)) for cell in row
            )
    table = window.workspace().table.sheet()
    assert "'=1+1 (eV)" in rows_of(table.csv())[0]
    assert r"\textless{}b\textgreater{}x" in table.latex()
    assert r"3p & $1$ & $-5.98577" in table.latex()


def test_a_full_disk_is_reported_and_the_earlier_file_is_intact(window, tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "view.pdf"
    path.write_bytes(b"earlier")
    monkeypatch.setattr("os.fsync", full)
    window.exporting.save_picture(path)
    assert window.notice.isVisible()
    assert "view.pdf" in window.notice.text.text()
    assert path.read_bytes() == b"earlier"


def test_copy_as_python_reproduces_the_view(open_window, capsys):
    window = open_window(
        Scene(Case.parse("Na", "xalpha", "[Ne] 3p0.5", {"alpha": 2 / 3, "relativity": "scalar"}))
    )
    window.exporting.copy_python()
    exec(QApplication.clipboard().text(), {})
    energy = float(capsys.readouterr().out.split()[0])
    assert energy == pytest.approx(window.workspace().results.atom.solution.total_energy, abs=1e-9)


def test_a_dropped_table_lands_on_the_curve_it_came_from(window, settle, tmp_path):
    r = np.linspace(0.1, 5, 30)
    p = physics.solve("Al", "mlps").orbital("3s").radial(r)
    lines = [
        f"{x * 0.529177:.6f};{y / 0.529177**0.5:.6f}".replace(".", ",")
        for x, y in zip(r, p, strict=True)
    ]
    path = tmp_path / "mine.csv"
    path.write_text("\r\n".join(["My table", "r (Å);<b>x</b> (Å^-1/2)", *lines]), encoding="utf-16")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    window.dropEvent(
        QDropEvent(
            QPointF(5, 5),
            Qt.DropAction.CopyAction,
            data,
            Qt.MouseButton.LeftButton,
            Qt.KeyboardModifier.NoModifier,
        )
    )
    settle(window)
    window.findChild(OverlayDialog).accept()  # The heading does not say that it is P.
    drawn = trace(window.workspace().panes[0], "<b>x</b> (Å^-1/2)")
    assert drawn.verbatim
    assert np.array([drawn.x, drawn.y]) == pytest.approx(np.array([r, p]), abs=1e-5)


def test_an_unclear_paste_is_asked_about(open_window, settle):
    window = open_window(Scene(view=View(plots=("orbitals",))))
    QApplication.clipboard().setText("1\t-2\t5\n2\t-0,5\t6\n")
    window.overlays.paste()
    settle(window)
    dialog = window.findChild(OverlayDialog)
    assert window.store.scene.overlays == ()
    choose(dialog.plot, "potentials")
    choose(dialog.y_unit, "Ry")
    dialog.ticks[1].click()
    dialog.accept()
    assert window.workspace().panes[1].plot.figure.traces[-1].y == pytest.approx([1, 0.5])


def test_an_unreadable_line_is_named(window, settle):
    window.overlays.take_text("r,P\n1,2\n2,3\n3,4x\n4,5\n5,6\n")
    settle(window)
    assert "line 4" in window.notice.text.text().lower()
    assert window.store.scene == Scene()


def test_a_long_table_keeps_its_peaks(window, settle):
    rows = [f"{i / 1e4} {9 if i == 31_234 else 0}" for i in range(50_000)]
    window.overlays.take_text("\n".join(["r(bohr) P(bohr^-1/2)", *rows]))
    settle(window)
    ((curve,),) = (overlay.curves for overlay in window.store.scene.overlays)
    assert len(curve.x) <= 2000
    assert (curve.x[np.argmax(curve.y)], max(curve.y)) == (3.1234, 9)
