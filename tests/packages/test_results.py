"""The Python package's calls, and what they return."""
import inspect
import pickle
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import nomaber
from common import ONE_USER, PAIR, ROOT, blocks, rayleigh_bpsk, run


def test_arrays_are_points_by_users():
    result = nomaber.ber(**ONE_USER, ebn0=np.arange(0, 41, 10))
    assert_array_equal(result.snr, [0, 10, 20, 30, 40])
    assert_allclose(result.values, rayleigh_bpsk(result.snr)[:, None], rtol=1e-4)
    assert np.all((result.low <= result.values) & (result.values <= result.high) & (result.status == "ok"))


@pytest.mark.filterwarnings("ignore::nomaber.NomaBerWarning")
def test_each_further_list_is_a_leading_axis_that_matches_the_rows():
    lists = dict(ebn0=[20, 0, 10], order=["fixed", "dynamic"], sweep={"csi_error": [0, 0.1]})
    result = nomaber.ber(**PAIR, **lists, total=True)
    assert list(result.axes) == ["csi_error", "order", "ebn0_db", "user"]
    assert result.values.size == len(result.rows) == 36
    for row in result.rows:
        assert result.values[tuple(values.index(row[name]) for name, values in result.axes.items())] == row["ber"]


@pytest.mark.parametrize("kind", [pd.DataFrame, pd.Series, np.float32, np.vstack, np.atleast_2d, np.ma.array, iter])
def test_any_row_or_column_gives_its_values(kind):
    assert_allclose(nomaber.ber(**ONE_USER, ebn0=kind([10, 20])).values[:, 0], rayleigh_bpsk([10, 20]), rtol=1e-4)


@pytest.mark.parametrize("change, words", [
    (dict(sweep={"order": ["received-power", "dynamic"], "csi_error": [0, 0.1]}), "order's axis comes after"),
    (dict(total=True, by_position=True), "not in the arrays"),
])
def test_a_layout_that_could_mislead_is_a_warning(change, words):
    with pytest.warns(nomaber.NomaBerWarning, match=words):
        nomaber.ber(**PAIR, ebn0=10, **change)


@pytest.mark.filterwarnings("error::nomaber.NomaBerWarning")
def test_a_title_waits_for_its_figure():
    nomaber.ber(**ONE_USER, title="Hello").save("a.svg")
    assert "Hello" in Path("a.svg").read_text(encoding="utf-8")


def test_outage_rate_and_designs_have_their_textbook_values():
    assert_allclose(nomaber.outage(gain_db=0, target_rate=1, esn0=20).values, -np.expm1(-0.01), rtol=1e-4)
    assert_allclose(nomaber.rate(gain_db=0, fading="awgn", esn0=20).values, np.log2(101), rtol=1e-4)
    assert_allclose(nomaber.design_floor(modulation="4qam").min_power_ratio_db, 10 * np.log10(2), atol=1e-3)
    assert_allclose(rayleigh_bpsk(nomaber.design_ebn0(**ONE_USER, target_ber=1e-3).ebn0_db), 1e-3, rtol=1e-3)
    assert_allclose(nomaber.channels(gain_db=[10, 0]).probability, np.array([10, 1, 1, 10]) / 11)
    assert_allclose(nomaber.design_power(modulation="4qam", gain_db=[20, 8], ebn0=20).power.sum(), 1)


def test_a_design_over_a_range_has_its_shape():
    found = nomaber.design_power(metric="rate", gain_db=[0, 0], fading="awgn", order="fixed", esn0=[0, 10, 20],
                                 sweep={"gain_db.1": [0, 5]})
    assert list(found.axes) == ["gain_db_1", "esn0_db", "user"] and found.power.shape == (2, 3, 2)
    assert_allclose(found.rate[0, :, 1], np.log2(1 + 10 ** (found.esn0_db / 10)) / 2, rtol=1e-3)


def test_no_errors_seen_is_a_status_and_a_bound():
    with pytest.warns(nomaber.NomaBerWarning, match="too few errors"):
        result = nomaber.ber(**ONE_USER, ebn0=100, method="montecarlo", max_trials=1e4)
    assert result.status[0, 0] == "no-errors" and result.high[0, 0] > 0 and "<" in str(result)


def test_check_takes_arrays_either_way_round():
    snr = np.arange(0, 31, 5)
    assert nomaber.check(snr, rayleigh_bpsk(snr), **ONE_USER).agrees
    assert not nomaber.check(snr, rayleigh_bpsk(snr - 3), **ONE_USER).agrees
    ours = nomaber.ber(**PAIR, ebn0=snr).values
    assert nomaber.check(snr, ours.T, **PAIR).agrees
    with pytest.raises(ValueError, match="do not fit"):
        nomaber.check(snr, ours[1:], **PAIR)


def test_check_reads_column_names_and_leaves_out_what_is_masked():
    snr = np.arange(0, 31, 5)
    ours = nomaber.ber(**PAIR, ebn0=snr).values
    assert nomaber.check(snr, pd.DataFrame({"ber2": ours[:, 1], "ber1": ours[:, 0]}), **PAIR).agrees
    assert nomaber.check(snr, pd.DataFrame(ours), **PAIR).agrees
    ours[3, 0] = 0.9
    outcome = nomaber.check(snr, np.ma.masked_greater(ours, 0.5), **PAIR)
    assert outcome.agrees and len(outcome.rows) == ours.size - 1


def test_check_reads_the_names_of_a_series_and_its_index():
    frame = nomaber.ber(**PAIR, esn0=np.arange(0, 31, 5)).to_pandas().set_index("esn0_db")
    second = frame.ber[frame.user == 2].rename("user 2")
    second.rename_axis("esn0_db").to_csv("same.csv")
    outcome = nomaber.check(second.index, second, **PAIR)
    assert outcome.agrees and outcome.rows == nomaber.check("same.csv", **PAIR).rows
    assert set(outcome["user"]) == {2} and "esn0_db" in outcome.rows[0]


def test_samples_are_one_row_or_column_without_what_is_masked():
    assert nomaber.powers(np.ma.masked_greater([[1.0], [2], [99]], 9)) == nomaber.powers([1.0, 2])
    with pytest.raises(ValueError, match=r"shape \(9, 2\)"):
        nomaber.amplitudes(np.ones((9, 2)))


def test_rayleigh_samples_give_the_rayleigh_curve():
    power = -np.log1p(-(np.arange(50_000) + 0.5) / 50_000)
    for law in nomaber.powers(power), nomaber.amplitudes(1j * np.sqrt(power)):
        result = nomaber.ber(**ONE_USER, fading=law, ebn0=[0, 10], precision=0.01)
        assert_allclose(result.values[:, 0], rayleigh_bpsk([0, 10]), rtol=0.025)


@pytest.mark.parametrize("change, words", [
    (dict(antenas=2), "did you mean 'antennas'"),
    (dict(antennas=0), "from 1 to 64"),
    (dict(ebn0=[np.nan]), "not a finite number"),
    (dict(ebn0=[]), "empty"),
    (dict(ebn0=np.eye(2)), "one flat list"),
    (dict(ebn0=np.ma.masked_greater([1, 2], 1)), "Masked"),
    (dict(sweep={"modulation": ["16qam,4qam", "64qam,bpsk"]}), "NAME.N"),
    (dict(sweep={"power": ["0.9 0.1", "0.8 0.2"]}), "NAME.N"),
    (dict(fading=np.ones(9)), "nomaber.amplitudes"),
    (dict(fading=nomaber.powers([1, -1])), "negative"),
])
def test_bad_input_is_a_value_error_with_the_tools_message(change, words):
    with pytest.raises(ValueError, match=words):
        nomaber.ber(**{**PAIR, **change})


def test_a_warning_points_at_the_callers_line():
    with pytest.warns(nomaber.NomaBerWarning, match="error floor") as caught:
        nomaber.ber(**PAIR, order="fixed", ebn0=10)
    assert caught[0].filename == __file__


@pytest.mark.parametrize("kind, opening", [("pdf", b"%PDF"), ("png", b"\x89PNG"), ("svg", b"<"), ("tex", b"%")])
def test_a_pickled_result_saves_its_figure(kind, opening):
    pickle.loads(pickle.dumps(nomaber.ber(**PAIR, ebn0=[0, 10]))).save(Path(f"a b.{kind}"))
    assert Path(f"a b.{kind}").read_bytes().startswith(opening)


@pytest.mark.parametrize("name", ["rates.csv", "rates.json"])
def test_saved_rows_load_again(name):
    result = nomaber.ber(**PAIR, ebn0=[0, 10], method=["exact", "importance"])
    result.save(name)
    assert nomaber.load(name).rows == result.rows


@pytest.mark.parametrize("name", ["rows.csv", "rows.json"])
def test_a_design_and_a_check_load_again(name):
    design = nomaber.design_power(metric="rate", link="downlink", gain_db=[0, 10], esn0=[0, 10, 20])
    design.save(name)
    assert nomaber.load(name).power.tolist() == design.power.tolist()

    nomaber.check([0, 10], [0.3, 0.2], **ONE_USER).save(name)
    assert isinstance(nomaber.load(name), nomaber.Check) and not nomaber.load(name)

    with pytest.warns(nomaber.NomaBerWarning, match="title.* no effect on rows"):
        nomaber.design_floor(modulation="4qam", antennas=2, combiner="mmse").save(name, title="Lost")
    assert nomaber.load(name).rows == [{"min_power_ratio_db": None}]


def test_pandas_matplotlib_and_jupyter_show_the_values():
    result = nomaber.ber(**ONE_USER, ebn0=[0, 10])
    assert_allclose(result.to_pandas()["ber"], rayleigh_bpsk([0, 10]), rtol=1e-4)
    ax = result.plot(plt.subplots()[1])
    assert ax.get_yscale() == "log"
    assert_allclose(ax.lines[0].get_ydata(), rayleigh_bpsk([0, 10]), rtol=1e-4)
    assert "<img" in result._repr_html_() and "1.4645e-01" in result._repr_html_()


def test_cases_make_an_axis_and_matplotlib_draws_the_tools_panels():
    cases = [dict(name="a_1 & $5", gain_db=10), dict(name="Two", fading="nakagami:1", sweep={"antennas": [1]})]
    result = nomaber.ber(**ONE_USER, ebn0=[0, 10], sweep={"antennas": 1}, cases=cases, panels="case", width=5)
    assert result.axes["case"] == ["a_1 & $5", "Two"]
    expected = [rayleigh_bpsk([10, 20]), rayleigh_bpsk([0, 10])]
    assert_allclose(result.values.squeeze(), expected, rtol=1e-4)

    axes = result.plot(ylim=(1e-4, 1), ylabel="P_b", show={"ebn0": [0, 10]})
    axes[0].figure.savefig("a.png")
    assert [ax.get_title() for ax in axes] == [r"(a) $a_{1}$ & \$5", "(b) Two"]
    assert (axes[0].get_ylabel(), axes[1].get_ylim(), axes[0].figure.get_figwidth()) == ("$P_{b}$", (1e-4, 1), 5)
    assert_allclose([ax.lines[0].get_ydata() for ax in axes], expected, rtol=1e-4)
    with pytest.raises(ValueError, match="2 panel"):
        result.plot(plt.subplots()[1])


def test_a_constellation_is_drawn_with_its_labels():
    result = nomaber.constellation(**PAIR, ebn0=20, samples=50)
    assert sorted(text.get_text() for text in result.plot()[1].texts) == ["00", "01", "10", "11"]


def test_a_name_stays_text_in_a_notebook():
    page = nomaber.ber(**ONE_USER, ebn0=0, fading=nomaber.powers(np.arange(1, 999) / 500, "<b>x"))._repr_html_()
    assert "&lt;b&gt;x" in page and "<b>" not in page


def test_pandas_and_matplotlib_are_optional():
    script = "import sys; sys.modules.update(pandas=None, matplotlib=None); import nomaber\n"
    assert "<img" in run(sys.executable, "-c", script + f"print(nomaber.ber(**{ONE_USER})._repr_html_())").stdout


def test_every_keyword_is_described():
    for call in nomaber.ber, nomaber.outage, nomaber.rate, nomaber.check, nomaber.channels, nomaber.design_power:
        assert {name for name in inspect.signature(call).parameters if f" {name}:" not in call.__doc__} == {"unknown"}


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_python_runs(page):
    Path("examples").symlink_to(ROOT / "examples")
    assert run(sys.executable, "-W", "error::UserWarning", "-c", blocks(page, "python")).stderr == ""
    assert Path("ber.pdf").exists()


def test_a_file_with_the_samples_name_is_not_read_and_rescaling_is_told():
    Path("samples").touch()
    draws = -np.log1p(-(np.arange(50_000) + 0.5) / 50_000)
    with pytest.warns(UserWarning, match="6.02 dB"):
        result = nomaber.ber(**ONE_USER, ebn0=10, fading=nomaber.powers(4 * draws), precision=0.01)
    assert_allclose(result.values[0, 0], rayleigh_bpsk(10), rtol=0.03)


def test_packets_have_their_calls():
    packets = dict(modulation="4qam", payload=160, block_length=216, gain_db=0, esn0=10)
    lost = nomaber.bler(**packets, method="montecarlo", trials=5000, sweep={"decoder": ["sum-product", "min-sum"]})
    arrived = nomaber.throughput(**packets, trials=5000)
    assert lost.values.shape == (2, 1, 1) and lost.metric == "bler"
    assert arrived.values[0, 0] == pytest.approx((1 - lost.values[0, 0, 0]) * 160 / 216)
    assert 1 - np.exp(-(2 ** (160 / 216) - 1) / 10) < lost.low.min()
