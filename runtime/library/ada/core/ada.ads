--  The root of the language-defined library (RM A.2).

package Ada with Pure is
end Ada;
