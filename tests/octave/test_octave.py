"""The functions for Octave and MATLAB, run in Octave."""
import re
import signal
import subprocess

import pytest

OCTAVE = ["octave-cli", "--norc", "--no-history", "--quiet"]
RAISES = """
function raises(identifier, words, call)
  try
    call();
  catch failure
    assert(failure.identifier, identifier);
    assert(! isempty(strfind(failure.message, words)), failure.message);
    return;
  end
  error("no error with %s", words);
end
M = [2 1; 1 2]; q = [-5; -6];
"""


@pytest.fixture
def command(whlcp):
    def make(script):
        whlcp.write("script.m", "1;" + RAISES + script)
        return [*OCTAVE, "--path", whlcp.path.with_name("octave"), "script.m"]
    return make


@pytest.fixture
def octave(whlcp, command):
    def run(script):
        done = subprocess.run(command(script), cwd=whlcp.folder, capture_output=True, text=True,
                              timeout=120)
        assert done.returncode == 0, done.stderr
        return done
    return run


def test_the_manual_and_the_help_texts_run(octave, root):
    folder = root / "src/octave"
    blocks = re.findall(r"```octave\n(.*?)```", (folder / "README.md").read_text(), re.S)
    examples = [re.search(r"Example:\n(.*?)%\n", path.read_text(), re.S)[1].replace("%", "")
                for path in folder.glob("*.m")]
    assert len(blocks) == 2 and len(examples) == 3
    printed = octave("".join(blocks + examples) + """
        S(1, 5) *= 1.01;
        options = {'w', w, 'x0', 1, 'variant', 'general', 'theta', theta};
        assert(whlcp_audit([4 -2; 1 4], [-1; -4], options{:}, 'iterates', {X, S}).violated)
        assert(whlcp_audit([4 -2; 1 4], [-1; -4], options{:}, 'against', {X, S}).disagrees)
        help whlcp_verify""").stdout
    assert "VIOLATED lemma-3.12" in printed and "V.accepted is true or false" in printed


def test_every_form_of_a_problem(octave, whlcp, root):
    whlcp.write("p.json", {"M": [[2, 1], [1, 2]], "q": [-5, -6]})
    octave(f"""
        forms = {{{{M, q'}}, {{sparse(M), sparse(q)}}, {{int8(M), single(q)}}, {{'p.json'}}, ...
                 {{sparse(M), -speye(2), -q}}, {{M, -eye(2), -q}}, {{struct('M', M, 'q', q)}}}};
        for k = 1:numel(forms)
          r = whlcp_solve(forms{{k}}{{:}}, 'certify', true);
          assert(r.status, 'solved'); assert(r.x, [4; 7] / 3, 1e-15); assert(r.s, [0; 0]);
          assert(whlcp_verify(forms{{k}}{{:}}, r.certificate).accepted);
        end
        assert(! whlcp_verify(M, q + eps(8), r).accepted);
        assert(whlcp_solve([1 2; 0 1], [-3; -1]).x, [1; 1], 1e-9);
        assert(whlcp_solve(sparse([1 2; 0 1]), [-3; -1]).x, [1; 1], 1e-9);
        r = whlcp_solve(M, q, 'w', [1 2]); assert(r.x .* r.s, [1; 2], 1e-8);
        assert(r.certificate, '');
        r = whlcp_solve([1; 0], [-1; 0], [1; 4], 'C', [0; 2]); assert([r.x r.y], [1 2], 1e-9);
        assert(whlcp_solve(0, -1).status, 'infeasible');
        assert(numel(whlcp_solve('murty:n=7').x), 7);
        file = '{root}/tests/model/data/optimum.mps';
        r = whlcp_solve(file, 'certify', true);
        assert(r.objective, 0); assert(whlcp_verify(file, r).accepted);""")


def test_an_audit_has_iterates_and_margins(octave):
    octave("""
        a = whlcp_audit('problem1:n=3', 'variant', 'general', 'keep_iterates', true);
        assert(size(a.iterates.x), [3, a.iterations + 1]); assert(a.iterates.x(:, end), a.x);
        assert(max(a.iterates.margins.general_2), a.checks.general_2.worst_ratio, 1e-6);
        assert(a.summary.violated == 0 && a.summary.held > 0);
        assert(a.theorem_applied && isempty(a.y));
        a = whlcp_audit([1 0; 0 1; 1 1], -eye(3, 2), [0; 0; 3], 'C', [0; 0; 1], 'theta', 0.5);
        assert(sum(a.x) + a.y, 3, 1e-9); assert(! a.theorem_applied);
        run = @(varargin) whlcp_audit('problem1:n=4,w=0', 'method', 'square-root', varargin{:});
        assert(run('set', struct('theta', 0.1)).iterations > run().iterations);
        """)


def test_errors_and_notes(octave):
    done = octave("""
        raises('whlcp:input', 'whlcp_solve: q is 3 x 1, but must be 2', @() whlcp_solve(M, 1:3));
        raises('whlcp:input', 'M must be a real matrix', @() whlcp_solve(M * i, q));
        raises('whlcp:input', 'row 1, column 1', @() whlcp_solve(M * NaN, q));
        raises('whlcp:input', 'cannot hold', @() whlcp_solve(intmax('int64'), 1));
        raises('whlcp:input', 'give M and q', @() whlcp_solve());
        raises('whlcp:input', 'no field W', @() whlcp_solve(struct('M', M, 'q', q, 'W', 1)));
        raises('whlcp:input', 'needs M and q', @() whlcp_solve(struct('Q', M, 'b', q)));
        raises('whlcp:input', 'pairs', @() whlcp_solve(M, q, 'certify'));
        raises('whlcp:input', 'colour', @() whlcp_solve(M, q, 'colour', '%s'));
        raises('whlcp:input', 'need 2 rows', @() whlcp_audit(M, q, 'iterates', {1, 1}));
        raises('whlcp:input', 'no certificate', @() whlcp_verify(M, q, whlcp_solve(M, q)));
        raises('whlcp:file', 'absent.json', @() whlcp_solve('absent.json'));
        ub = 1; save p.mat M q ub; whlcp_solve('p.mat');""")
    assert "warning: whlcp_solve: p.mat: not part of the problem" in done.stderr


def test_ctrl_c_stops_a_run(whlcp, command):
    script = "disp('go'); fflush(stdout); whlcp_audit('problem1:n=3000', 'variant', 'repaired');"
    with subprocess.Popen(command(script), cwd=whlcp.folder, stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout.readline() == b"go\n"
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(1)
            process.send_signal(signal.SIGINT)
            process.wait(30)
        finally:
            process.kill()
