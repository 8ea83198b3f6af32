#forms - Wide_ Wide_Wide_
--  RM A.3.1.

package Ada.%Characters with Pure is
end Ada.%Characters;
