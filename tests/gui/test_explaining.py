"""The first minute: the first screen, the glossary, the manual, and troubles."""

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt, QUrl
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QApplication, QPushButton, QToolTip

from gui.figures import glossary
from gui.plots.catalogue import PLOTS
from gui.scene import Scene
from gui.scene.atom import Pin, View
from gui.scene.papers import PapersState
from gui.shell.help_pages import glossary_page
from gui.shell.manual import Manual
from physics.case import Case
from physics.models.catalogue import MODELS
from physics.studies.papers import PAPERS
from tests.gui.legibility import unexplained
from tests.sampling import sampled


@pytest.fixture
def tips(monkeypatch):
    shown = []
    monkeypatch.setattr(QToolTip, "showText", lambda _, text, *more: shown.append(text))
    return shown


def rest_on(widget, point):
    event = QHelpEvent(QEvent.Type.ToolTip, point, widget.mapToGlobal(point))
    QApplication.sendEvent(widget, event)


def offers(window):
    buttons = window.workspace().callout.findChildren(QPushButton)
    return {each.text(): each for each in buttons if each.isVisible()}


def test_the_first_start_is_on_target_and_its_strip_goes_for_good(open_window):
    window = open_window()
    atom = window.workspace()
    assert [gauge.is_hit for gauge in atom.gauges.gauges.values()] == [True, True]
    assert set(window.store.scene.view.plots) == {"orbitals", "potentials", "charges", "cloud"}
    assert (atom.origins.isVisible(), atom.callout.isVisible()) == (False, False)
    window.close()
    window = open_window()
    assert window.welcome.isVisible()
    window.welcome.dismiss.click()
    window.close()
    assert not open_window().welcome.isVisible()


def test_the_strips_ways_in(qtbot, open_window, settle):
    window = open_window()
    before = window.store.scene
    window.welcome.drag.click()
    qtbot.waitUntil(lambda: window.store.scene.case != before.case)
    settle(window)
    assert window.store.scene == before
    window.welcome.tune.click()
    assert "MLPS" in window.lessons.lesson.title


def test_a_symbol_with_no_entry_is_found():
    known = glossary.meanings(())
    in_label = glossary.symbols_in("Ω and K_q of 3p, in a.u. of QED", ())
    assert {"Ω", "K_q", "QED"} <= {s for s in in_label if s not in known}
    in_latex = glossary.symbols_in_latex(r"V_u = \frac{\xi}{r} + G", ())
    assert [s for s in in_latex if s not in known] == ["u", "«xi»", "G"]


@pytest.mark.parametrize("model", sampled(MODELS, "xalpha"))
def test_every_symbol_of_every_model_and_plot_has_an_entry(open_window, settle, model):
    case, names = Case.parse("C", model), [name for name in PLOTS if name != "map"]
    wanted = [{}, {"spin": True, "latter": True}, {"relativity": "dirac"}]
    cases = [case.with_values({k: v for k, v in w.items() if k in case.values}) for w in wanted]
    window = open_window(Scene(case))
    window.resize(1920, 1080)
    for each in dict.fromkeys(cases):
        for start in range(0, len(names), 4):
            view = View(tuple(names[start : start + 4]), selected="2s")
            window.store.set(Scene(each, view=view, pins=(Pin("pin", Case.parse("C", "hf")),)))
            settle(window)
            assert unexplained(window) == []


def test_every_symbol_of_every_paper_has_an_entry(window, qtbot):
    for paper in PAPERS.values():
        for exhibit in paper.exhibits:
            window.store.set(Scene(workspace="papers", papers=PapersState(paper.key, exhibit.key)))
            assert unexplained(window) == []


def test_resting_on_a_symbol_explains_that_symbol(open_window, tips):
    atom = open_window(Scene()).workspace()
    places = {letter: centre.toPoint() for letter, centre, _ in atom.equation.letters()}
    charges, potentials = atom.panes[3].plot, atom.panes[1].plot
    header = atom.table.view.horizontalHeader()
    for widget, point, wanted, unwanted in (
        (atom.equation, places["Y"], "plain repulsion", "atomic number"),
        (atom.equation, places["F"], "shape of the redistributed", "plain repulsion"),
        (charges, QPoint(60, 6), "redistributed charge", "Slater charge"),
        (potentials, QPoint(8, 100), "effective charge", "distance from the nucleus"),
        (
            header.viewport(),
            QPoint(header.sectionViewportPosition(1) + 5, 5),
            "occupation",
            "level",
        ),
    ):
        rest_on(widget, point)
        assert wanted in tips[-1]
        assert unwanted not in tips[-1]


def test_tabbing_onto_an_equation_explains_it_all(qtbot, window, tips):
    window.activateWindow()
    window.workspace().equation.setFocus(Qt.FocusReason.TabFocusReason)
    qtbot.waitUntil(lambda: bool(tips))
    assert all(words in tips[-1] for words in ("plain repulsion", "atomic number", "wall"))


def test_the_manual_opens_and_its_links_lead_on(window):
    manual = Manual(window)
    manual.show()
    assert "Using the window" in manual.browser.toPlainText()
    manual.browser.anchorClicked.emit(QUrl("command-line.md#fit"))
    assert manual.browser.source().fileName() == "command-line.md"
    assert manual.browser.verticalScrollBar().value() > 0


def test_the_glossary_can_be_searched():
    page = glossary_page("Fermi Hole")
    assert ("The dip" in page, "nucleus" in page) == (True, False)


def test_chloride_is_bound_in_nature_and_each_offer_helps(open_window, settle):
    chloride = Scene(Case.parse("Cl-", "xalpha"))
    window = open_window(chloride)
    assert "bound by 3.61 eV" in window.workspace().callout.text.text()
    titles = list(offers(window))
    assert len(titles) == 4
    for title in titles:
        offers(window)[title].click()
        settle(window)
        assert window.workspace().results.trouble is None
        assert (window.lessons.lesson is not None) == ("lesson" in title)
        window.store.set(chloride)
        settle(window)


@pytest.mark.parametrize(
    ("case", "words", "offer"),
    [
        (("Ne-", "lda"), "Nature agrees", None),
        (("O2-", "lda"), "Nature agrees", None),
        (("Al", "mlps", None, {"radius": 1}), "bound by 5.99 eV", "Try the defaults"),
    ],
)
def test_other_troubles_speak_of_nature(open_window, case, words, offer):
    window = open_window(Scene(Case.parse(*case)))
    assert words in window.workspace().callout.text.text()
    assert offer is None or offer in offers(window)
