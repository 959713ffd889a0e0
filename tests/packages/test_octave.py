"""The MATLAB archive, run by Octave through each of its three ways to reach the tool."""
import os
import re
import signal
import subprocess
import zipfile
from pathlib import Path

import pytest

from common import ROOT, blocks, is_worker, run, wait_until, workers

OPENING = """
warning('off', 'Octave:shadowed-function'); addpath(getenv('PACKAGE'));
pair = {'modulation', '4qam', 'gain_db', [20 8], 'power', [0.9 0.1]};
one = {'modulation', 'bpsk', 'gain_db', 0};
endless = [pair, {'ebn0', 10, 'method', 'montecarlo', 'trials', 1e14, 'threads', 1}];
of = @(result, name) result.(name);
textbook = @(db) (1 - sqrt(1 ./ (1 + 10 .^ (-db(:) / 10)))) / 2;
"""
OCTAVE = ["octave-cli", "--no-history", "--norc", "--quiet"]
NEXT_CALL = "assert(of(nomaber.ber(one{:}, 'ebn0', 7), 'values'), textbook(7), -1e-4); disp('went on');"


@pytest.fixture(scope="module", autouse=True)
def package(archive, tmp_path_factory):
    """It is unpacked under an awkward name, and with no right to run the tool."""
    folder = tmp_path_factory.mktemp("it's a $place")
    with zipfile.ZipFile(archive("nomaber-matlab-*.zip")) as packed:
        packed.extractall(folder)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PACKAGE", str(folder / "nomaber"))
        yield folder / "nomaber"


def octave(code):
    Path("trial.m").write_text(OPENING + code + "\ndisp('finished');", encoding="utf-8")
    done = run(*OCTAVE, "trial.m")
    assert done.stdout.endswith("finished\n")
    return done


@pytest.mark.parametrize("way", ["octave", "java", "files"])
def test_each_way_carries_numbers_text_and_refusals(way, monkeypatch):
    monkeypatch.setenv("NOMABER_PIPES", way)
    octave("""
        r = nomaber.ber(one{:}, 'ebn0', 0:10:40, 'title', 'é "it''s" $HOME', 'plot', 'a b.svg');
        assert(r.snr, (0:10:40)');
        assert(r.values, textbook(r.snr), -1e-4);
        assert(all(r.low <= r.values & r.values <= r.high & strcmp(r.status, 'ok')));
        assert(r.study.title, 'é "it''s" $HOME');
        fail("nomaber.ber(one{:}, 'antennas', 0)", 'from 1 to 64');
        assert(of(nomaber.outage('gain_db', 0, 'target_rate', 1, 'esn0', 200), 'values'), 1e-20, -1e-4);
    """)
    assert "$HOME" in Path("a b.svg").read_text(encoding="utf-8")


def test_arrays_serve_as_channels_powers_and_points():
    octave("""
        randn('seed', 1); rand('seed', 1);
        H = randn(500, 2, 3) + 1i * randn(500, 2, 3);
        P = rand(500, 2);
        r = nomaber.rate('channel', H, 'channel_powers', P, 'link', 'downlink', 'order', 'fixed', 'esn0', 0);
        g = sum(abs(H) .^ 2, 3);
        sinrs = [P(:, 1) .* g(:, 1) ./ (1 + P(:, 2) .* g(:, 1)), P(:, 2) .* g(:, 2)];
        assert(r.values, mean(log2(1 + sinrs)), -1e-4);
        fail("nomaber.rate('channel', H(:, :, 1).', 'power', [0.8 0.2])", 'could lie along another');
        for points = {[1i -1i], nomaber.points([1 -1]), nomaber.points([1 1; -1 1; 1 -1; -1 -1])}
          r = nomaber.ber('modulation', points{1}, 'gain_db', 0, 'ebn0', 10, 'precision', 0.02);
          assert(r.values, textbook(10), -0.04);
        end
    """)


def test_packets_have_their_calls():
    octave("""
        packets = {'code', 'ideal', 'payload', 5000, 'block_length', 5000, 'gain_db', 0, 'esn0', 10};
        assert(of(nomaber.bler(packets{:}), 'values'), 1 - exp(-0.1), -1e-3);
        assert(of(nomaber.throughput(packets{:}, 'fades', 'symbol'), 'values'), 1);
    """)


def script(name, body):
    Path(name).write_text(f"#!/bin/sh\n{body}\n")
    Path(name).chmod(0o755)
    return str(Path(name).resolve())


def shadow(name, value):
    """Stands in for a function that answers otherwise in MATLAB, or on another system."""
    Path(f"{name}.m").write_text(f"function value = {name}()\n  value = {value};\nend\n")


@pytest.mark.parametrize("way", ["java", "files"])
def test_a_tool_that_cannot_start_says_why_and_gets_none_of_matlabs_libraries(way, monkeypatch):
    monkeypatch.setenv("NOMABER_PIPES", way)
    monkeypatch.setenv("NOMABER", script("tool", 'echo "no library in <$LD_LIBRARY_PATH>" >&2; exit 127'))
    monkeypatch.setenv("LD_LIBRARY_PATH", "/opt/matlab/sys/os/glnxa64:/opt/matlab-mine:/opt/matlab/bin")
    shadow("matlabroot", "'/opt/matlab'")
    octave("""fail("nomaber.ber(one{:})", 'no library in <[^>]*/opt/matlab-mine>');""")


def test_a_quarantine_is_named_with_its_mend(monkeypatch):
    shadow("ismac", "true")
    monkeypatch.setenv("PATH", str(Path(script("xattr", "echo 0083")).parent), prepend=os.pathsep)
    octave("""fail("nomaber.ber(one{:})", 'xattr -dr com.apple.quarantine');""")


def test_strings_are_taken_within_a_sweeps_cell():
    """Octave has no string class, so a small one stands in."""
    Path("string.m").write_text("""
        classdef string
          properties
            words
          end
          methods
            function self = string(words), self.words = cellstr(words); end
            function answer = isscalar(self), answer = isscalar(self.words); end
            function text = char(self), text = self.words{1}; end
            function words = cellstr(self), words = self.words; end
          end
        end
    """)
    octave("""
        r = nomaber.ber(one{:}, 'ebn0', 10, 'sweep', {string('fading'), string({'rayleigh', 'awgn'})});
        assert(r.values(:), [textbook(10); erfc(sqrt(10)) / 2], -1e-4);
    """)


def test_the_other_calls():
    octave("""
        assert(of(nomaber.rate('gain_db', 0, 'fading', 'awgn', 'esn0', 20), 'values'), log2(101), -1e-4);
        assert(of(nomaber.design_floor('modulation', '4qam'), 'min_power_ratio_db'), 10 * log10(2), 1e-3);
        assert(textbook(of(nomaber.design_ebn0(one{:}, 'target_ber', 1e-3), 'ebn0_db')), 1e-3, -1e-3);
        assert(sum(of(nomaber.design_power(pair{1:4}, 'ebn0', 20), 'power')), 1, 1e-9);
        r = nomaber.design_power('metric', 'rate', 'gain_db', [0 0], 'fading', 'awgn', 'order', 'fixed', ...
                                 'esn0', [0 10 20]);
        assert(r.rate, log2([2 2; 11 11; 101 101]) / 2, -1e-3);
        assert(of(nomaber.channels('gain_db', [10 0]), 'probability'), [10; 1; 1; 10] / 11, 1e-9);
        assert(of(nomaber.check(0:5:30, textbook(0:5:30), one{:}), 'agrees'));
        assert(!of(nomaber.check(0:5:30, textbook(-3:5:27), one{:}), 'agrees'));

        h = 1i * sqrt(-log1p(-((1:5e4) - 0.5) / 5e4));
        r = nomaber.ber(one{:}, 'fading', nomaber.amplitudes(h), 'ebn0', [0 10], 'precision', 0.01);
        assert(r.values, textbook([0 10]), -0.025);
        fail("nomaber.amplitudes(ones(9, 2))", 'once for each user');

        r = nomaber.ber(pair{:}, 'ebn0', 0, 'total', 1, 'method', 'montecarlo', 'seed', int64(2) ^ 53 + 1);
        assert(size(r.values), [1 3]);
        assert(!isempty(strfind(r.text, 'seed 9007199254740993')));

        r = nomaber.ber(pair{:}, 'ebn0', [0 10 20], 'sweep', {'csi_error', [0 0.01 0.02 0.03]});
        assert(size(r.values), [4 3 2]);
        for row = r.rows'
          assert(r.values(r.axes.csi_error == row.csi_error, r.snr == row.ebn0_db, row.user), row.ber);
        end
        named = nomaber.ber(one{:}, 'ebn0', [0 10], 'cases', struct('name', {'A', 'B'}, 'power', {[], 10}));
        assert(named.values, [textbook([0 10]), textbook([10 20])]', -1e-4);
        assert({named.rows([1 3]).case_name}, named.axes.case_name(:)');
        nomaber.save(named, 'b.svg', 'show', 'case=B', 'xlabel', 'across');
        assert(!isempty(strfind(fileread('b.svg'), '>across<')));
        assert(numel(of(nomaber.constellation(pair{:}, 'ebn0', 9, 'samples', 0), 'in_phase')), 20);
        nomaber.save(r, 'r.json');
        assert(of(nomaber.load('r.json'), 'values'), r.values);
        best = nomaber.design_power('metric', 'rate', 'link', 'downlink', 'gain_db', [0 10], 'esn0', [0 10 20]);
        nomaber.save(best, 'best.csv');
        assert(of(nomaber.load('best.csv'), 'power'), best.power);
        nomaber.save(nomaber.check([0 10], textbook([0 10]), one{:}), 'check.csv');
        assert(of(nomaber.load('check.csv'), 'agrees'));
    """)


def test_an_odd_number_of_arguments_is_an_error_in_the_released_example_too(package, monkeypatch):
    monkeypatch.setenv("EXAMPLES", str(ROOT / "examples"))
    octave("""
        addpath(getenv('EXAMPLES'));
        fail("nomaber.ber(one{:}, 'ebn0')", 'odd');
        fail("nomaber.ber('modulation', 'gain_db', 0)", 'odd');
        fail("nomaber_ber('modulation', 'bpsk', 'gain-db', 0, 'ebn0')", 'odd');
        assert(nomaber_ber('modulation', 'bpsk', 'gain-db', 0, 'ebn0', [0 10]).ber, textbook([0 10]), -1e-4);
    """)


def test_fclose_all_and_clear_all_harm_neither_the_next_call_nor_the_users_files():
    done = octave(f"""
        nomaber.ber(one{{:}}); fclose all;
        files = cellfun(@(name) fopen(name, 'w'), {{'a', 'b', 'c', 'd'}});
        {NEXT_CALL}
        arrayfun(@(file) fputs(file, 'mine'), files); arrayfun(@fclose, files);
        clear all; {OPENING} {NEXT_CALL}
    """)
    assert "warning" not in done.stderr and [Path(name).read_text() for name in "abcd"] == ["mine"] * 4


def test_help_and_warnings():
    done = octave("help nomaber.outage\nnomaber.ber(pair{:}, 'order', 'fixed', 'ebn0', 0);")
    assert re.search("target_rate +For outage", done.stdout) and "error floor" in done.stderr


@pytest.mark.parametrize("ending", ["ctrl-c", "killed worker", "killed parent"])
def test_an_endless_call_can_be_ended(ending):
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    with subprocess.Popen([*OCTAVE, "--interactive", "--no-line-editing"], **pipes) as session:
        try:
            print(OPENING + "nomaber.ber(endless{:});", file=session.stdin, flush=True)
            while (letter := session.stderr.read(1)) != "%":
                assert letter, "no progress was shown"
            [worker] = workers(session.pid)
            os.kill(worker if ending == "killed worker" else session.pid,
                    signal.SIGINT if ending == "ctrl-c" else signal.SIGKILL)
            wait_until(lambda: not is_worker(worker))
            assert ending == "killed parent" or "went on" in session.communicate(NEXT_CALL + "\n", timeout=60)[0]
        finally:
            session.kill()


def test_the_source_has_no_syntax_that_only_octave_knows(package):
    """Octave's parser is the linter: any warning of its own fails."""
    files = sorted(package.rglob("*.m"))
    Path("files").write_text("\n".join(map(str, files)))
    done = octave("""
        files = strsplit(fileread('files'), newline);
        for id = {'language-extension', 'missing-semicolon', 'variable-switch-label', 'separator-insert'}
          warning('on', ['Octave:' id{1}]);
        end
        for file = files, __parse_file__(file{1}); end
    """)
    assert "+nomaber" not in done.stderr and len(files) > 20
    assert not [file for file in files if re.search(r"(?m)^\s*(#|end(if|for|while|function)|printf)", file.read_text())]


@pytest.mark.parametrize("page", ["README.md", "docs/matlab.md"])
def test_the_manuals_matlab_runs(page, package):
    Path("nomaber").symlink_to(package)
    assert "warning" not in octave(blocks(page, "matlab")).stderr
    assert Path("ber.pdf").exists()
