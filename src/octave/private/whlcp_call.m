function result = whlcp_call(action, inputs)
% Sorts a user's arguments into data and settings, and calls the gateway.
  caller = ['whlcp_' action];
  try
    [data, rest] = take_problem(inputs);
    if strcmp(action, 'verify')
      [data.certificate, rest] = take_certificate(rest);
    end
    [data, settings] = take_options(action, data, rest);
    result = whlcp_mex(action, check_arrays(data), settings);
  catch failure
    result = struct('identifier', failure.identifier, 'message', failure.message);
  end
  if isfield(result, 'identifier')
    error(struct('identifier', result.identifier, 'message', [caller ': ' result.message]));
  end
  for note = regexp(result.notes, '[^\n]+', 'match')
    warning('whlcp:note', '%s: %s', caller, note{1});
  end
  result = rmfield(result, 'notes');
end

function names = array_names()
  names = {'Q', 'R', 'C', 'b', 'M', 'q', 'w', 'x0', 's0', 'lower', 'upper'};
end

function [data, rest] = take_problem(inputs)
  count = find(~[cellfun(@(a) isnumeric(a) || islogical(a), inputs), false], 1) - 1;
  if count == 2
    data = cell2struct(inputs(1:2), {'M', 'q'}, 2);
  elseif count == 3
    data = cell2struct(inputs(1:3), {'Q', 'R', 'b'}, 2);
  elseif count == 0 && ~isempty(inputs) && isstruct(inputs{1}) && isscalar(inputs{1})
    data = inputs{1};
    unknown = setdiff(fieldnames(data), [array_names(), {'whlcp_format'}]);
    if ~isempty(unknown)
      error('whlcp:input', 'a problem has no field %s', unknown{1});
    end
  elseif count == 0 && ~isempty(inputs) && is_text(inputs{1})
    data = source_of(char(inputs{1}));
  else
    error('whlcp:input', 'give M and q; or Q, R and b; or a struct; or a file''s name');
  end
  rest = inputs(max(count, 1) + 1:end);
end

function data = source_of(name)
  if ~isempty(regexpi(name, '\.[mq]ps(\.gz)?$', 'once'))
    data.model = name;
  elseif ~isfile(name) && ~isempty(regexp(name, '^[\w-]+(:.*)?$', 'once'))
    data.spec = name;
  else
    data.file = name;
  end
end

function [certificate, rest] = take_certificate(inputs)
  certificate = '';
  if ~isempty(inputs)
    certificate = inputs{1};
  end
  if isstruct(certificate) && isfield(certificate, 'certificate')
    certificate = certificate.certificate;
  end
  if ~is_text(certificate) || isempty(certificate)
    error('whlcp:input', 'there is no certificate; whlcp_solve(..., ''certify'', true) makes one');
  end
  certificate = strtrim(char(certificate));
  rest = inputs(2:end);
end

function [data, settings] = take_options(action, data, options)
  if mod(numel(options), 2) ~= 0 || ~all(cellfun(@is_text, options(1:2:end)))
    error('whlcp:input', 'options come as pairs of a name and a value');
  end
  settings = {};
  is_audit = strcmp(action, 'audit');
  for k = 1:2:numel(options)
    name = char(options{k});
    value = options{k + 1};
    if any(strcmp(name, {'C', 'w', 'x0', 's0', 'lower', 'upper'}))
      data.(name) = value;
    elseif is_audit && strcmp(name, 'method')
      data.method = spell(name, value);
    elseif is_audit && any(strcmp(name, {'iterates', 'against'})) && ~is_text(value)
      if ~iscell(value) || numel(value) ~= 2
        error('whlcp:input', '%s must be a file or {X, S}', name);
      end
      data.(name) = {full(doubles('X', value{1})), full(doubles('S', value{2}))};
    elseif is_audit && strcmp(name, 'set') && isstruct(value)
      for param = fieldnames(value)'
        settings(end + 1:end + 2) = {['=' param{1}], spell(param{1}, value.(param{1}))};
      end
    elseif strcmp(action, 'verify')
      error('whlcp:input', 'there is no option %s', name);
    else
      settings(end + 1:end + 2) = {strrep(lower(name), '_', '-'), spell(name, value)};
    end
  end
end

function data = check_arrays(data)
  given = intersect(array_names(), fieldnames(data));
  forms = intersect(given, {'Q', 'R', 'C', 'b', 'M', 'q'});
  if any(isfield(data, {'file', 'model', 'spec'}))
    is_whole = isempty(forms);
  else
    is_whole = any(cellfun(@(form) isempty(setxor(forms, form)), ...
                           {{'M', 'q'}, {'Q', 'R', 'b'}, {'Q', 'R', 'C', 'b'}}));
  end
  if ~is_whole
    error('whlcp:input', 'a problem needs M and q, or Q, R and b; C goes only with the latter');
  end
  for name = given(:)'
    value = doubles(name{1}, data.(name{1}));
    is_matrix = any(strcmp(name{1}, {'Q', 'R', 'C', 'M'}));
    if ~is_matrix && isvector(value)
      value = value(:);
    end
    if ~is_matrix
      value = full(value);
    end
    data.(name{1}) = value;
    if isempty(value) && ~any(strcmp(name{1}, {'Q', 'R', 'b', 'M', 'q'}))
      data = rmfield(data, name{1});
    end
  end
end

function value = doubles(name, value)
  if ~(isnumeric(value) || islogical(value)) || ~isreal(value) || ~ismatrix(value)
    error('whlcp:input', '%s must be a real matrix', name);
  end
  if isinteger(value) && any(abs(value(:)) > flintmax)
    error('whlcp:input', '%s has an integer that a double cannot hold', name);
  end
  value = double(value);
end

% A number becomes its shortest decimal, so that 0.2 means 1/5, as on the command line.
function text = spell(name, value)
  if is_text(value)
    text = char(value);
  elseif islogical(value) && isscalar(value)
    text = mat2str(value);
  elseif isnumeric(value) && isscalar(value) && isreal(value)
    for digits = 15:17
      text = sprintf('%.*g', digits, value);
      if str2double(text) == value
        break;
      end
    end
  else
    error('whlcp:input', '%s must be text, a number, true or false', name);
  end
end

function answer = is_text(value)
  answer = (ischar(value) && size(value, 1) <= 1) || (isstring(value) && isscalar(value));
end
