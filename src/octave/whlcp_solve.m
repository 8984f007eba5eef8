function result = whlcp_solve(varargin)
%WHLCP_SOLVE Solve a weighted horizontal linear complementarity problem.
%   R = WHLCP_SOLVE(M, q) finds x, s >= 0 with s = M*x + q and x.*s = 0.
%   R = WHLCP_SOLVE(Q, R, b) finds x, s >= 0 with Q*x + R*s = b and x.*s = 0.
%   R = WHLCP_SOLVE(PROBLEM) takes a struct with such fields, the name of a file
%   (also .mps or .qps), or a built-in such as 'problem1:n=60'.
%   Matrices may be dense or sparse. Pairs of a name and a value may follow:
%
%     'w'               weights: x.*s = w
%     'lower', 'upper'  bounds on x, with M and q; -Inf and Inf for none
%     'C'               for Q*x + R*s + C*y = b with free y
%     'certify'         true: also prove the answer
%     'eps', 'digits', 'precision', 'max_iter', 'time_limit'   as in `whlcp solve`
%
%   R has the fields status ('solved', 'infeasible', ...), iterations, x, s, y, gap,
%   digits_estimated, certificate (text for WHLCP_VERIFY, or empty), report (text) and
%   details (the command's JSON, with every digit). An LP or QP also has objective.
%
%   Example:
%     r = whlcp_solve([2 1; 1 2], [-5; -6], 'certify', true);
%
%   See also WHLCP_VERIFY, WHLCP_AUDIT.
  answer = whlcp_call('solve', varargin);
  if ~isfield(answer, 'certificate')
    answer.certificate = '';
  end
  result = whlcp_result(answer, {'status', 'iterations', 'digits_estimated'}, ...
                        {'x', 's', 'y', 'gap', 'objective'});
  if ~isfield(result.details, 'objective')
    result = rmfield(result, 'objective');
  end
end
