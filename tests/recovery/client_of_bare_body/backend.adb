package body Backend is  -- ERROR invalid-completion
end Backend;
