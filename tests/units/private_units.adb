package Bank is
private
   Vault : Integer := 0;
end Bank;

private package Bank.Keys is
   Copy : Integer := Vault;
end Bank.Keys;

private with Bank.Keys;
package Bank.Desk is
   Shown : Integer := Vault;  -- ERROR unknown-name
private
   Kept : Integer := Vault + Keys.Copy;
end Bank.Desk;

with Bank.Keys;  -- ERROR invalid-unit: private
with Nowhere;  -- ERROR unit-not-found
procedure Private_Units is
begin
   Nowhere.Go;
end Private_Units;
