with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO; use Ada.Text_IO;
procedure call_dispatch_bad is
   N : constant Integer := Integer'Value (Argument (1));
package P is type T is tagged null record; procedure Get (X : T; V : out Integer); type U is new T with null record; overriding procedure Get (X : U; V : out Integer); end P;
package body P is procedure Get (X : T; V : out Integer) is begin V := 1; end;
procedure Get (X : U; V : out Integer) is begin if N > 5 then V := 2; end if;
end Get; -- UV
end P;
O : P.T'Class := P.U'(null record); V : Integer;
begin
O.Get (V); -- UV
Put_Line (V'Image); -- UV

end call_dispatch_bad;
