--  The root of the units that follow the interfaces of GNAT's library.

package GNAT with Pure is
end GNAT;
