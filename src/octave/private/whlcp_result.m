function result = whlcp_result(answer, plain, numbers)
% The gateway's answer, with some members of its JSON as fields: `plain` ones as they are, and
% `numbers`, which the JSON holds as text, as doubles. One that is null is empty.
  details = jsondecode(answer.json);
  result = struct();
  for name = plain(isfield(details, plain))
    result.(name{1}) = details.(name{1});
  end
  for name = numbers
    result.(name{1}) = zeros(0, 1);
    if isfield(details, name{1}) && ~isempty(details.(name{1}))
      result.(name{1}) = str2double(details.(name{1}));
    end
  end
  for name = setdiff(fieldnames(answer)', {'json'})
    result.(name{1}) = answer.(name{1});
  end
  result.details = details;
end
