function result = whlcp_audit(varargin)
%WHLCP_AUDIT Run the paper's Algorithm 1, and check each of its lemmas at each iteration.
%   R = WHLCP_AUDIT(M, q, ...), WHLCP_AUDIT(Q, R, b, ...) and WHLCP_AUDIT(PROBLEM, ...)
%   take a problem as WHLCP_SOLVE does. Pairs of a name and a value may follow:
%
%     'w', 'C'          as in WHLCP_SOLVE
%     'x0', 's0'        the start; one is found if there is none
%     'variant'         'printed', 'tables', 'repaired' or 'general'
%     'method', 'set'   a method file or a shipped name; a struct of its parameters
%     'iterates'        {X, S}, a column per iterate from the start on: judge these
%     'against'         {X, S}: audit a run, and compare these with it
%     'keep_iterates'   true: return the field iterates
%     'theta', 'kappa', 'q', 'eps', 'precision', 'rigorous', ...   as in `whlcp audit`
%
%   R has the fields status, iterations, x, s, y, gap, theorem_applied, violated,
%   disagrees, summary (how many checks held, were violated, undecided and not
%   applicable), checks (the same by claim, as in R.checks.lemma_3_12.violated), report
%   (text) and details (the command's JSON). R.iterates has a column per iterate in x, s,
%   iteration, t, gap and delta, and in margins.CLAIM the measured side over the bound.
%
%   Example:
%     r = whlcp_audit([4 -2; 1 4], [-1; -4], 'w', 0.99, 'x0', 1, 's0', 1);
%     disp(r.report)
%
%   See also WHLCP_SOLVE, WHLCP_VERIFY.
  result = whlcp_result(whlcp_call('audit', varargin), ...
                        {'status', 'iterations', 'summary', 'checks'}, {'x', 's', 'y', 'gap'});
  claims = fieldnames(result.checks);
  for k = 1:numel(claims)
    ratio = result.checks.(claims{k}).worst_ratio;
    if ischar(ratio)
      result.checks.(claims{k}).worst_ratio = str2double(ratio);
    end
  end
  if isfield(result, 'iterates')
    result.iterates.margins = cell2struct(num2cell(result.iterates.margins', 2), claims, 1);
  end
end
