function result = whlcp_verify(varargin)
%WHLCP_VERIFY Check a certificate against a problem, in exact arithmetic.
%   V = WHLCP_VERIFY(M, q, CERTIFICATE, ...), WHLCP_VERIFY(Q, R, b, CERTIFICATE, ...) and
%   WHLCP_VERIFY(PROBLEM, CERTIFICATE, ...) take a problem as WHLCP_SOLVE does, with its
%   options 'w', 'C', 'lower' and 'upper'. CERTIFICATE is a result of WHLCP_SOLVE, the
%   text in its field certificate, or the name of a file.
%
%   V.accepted is true or false, and V.statement says what is proved, or why not.
%
%   Example:
%     M = [2 1; 1 2]; q = [-5; -6];
%     v = whlcp_verify(M, q, whlcp_solve(M, q, 'certify', true));
%
%   See also WHLCP_SOLVE, WHLCP_AUDIT.
  result = whlcp_call('verify', varargin);
end
