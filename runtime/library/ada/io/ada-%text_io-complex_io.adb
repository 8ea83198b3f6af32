#forms - Wide_ Wide_Wide_
with Ada.Strings.%Fixed;

package body Ada.%Text_IO.Complex_IO is
   package Parts is new Float_IO (Real'Base);

   function Is_Blank (Item : %Character) return Boolean is
     (Item = ' ' or else %Character'Pos (Item) = 9);

   generic
      --  Skips blanks, and then the mark if it is next.
      with function Skip (Mark : %Character) return Boolean;
      with function At_Gap return Boolean;
      with procedure Get_Part (Part : out Real'Base);
   procedure Parse (Item : out Complex);

   procedure Parse (Item : out Complex) is
      Enclosed : constant Boolean := Skip ('(');
      Spaced   : Boolean;
   begin
      Get_Part (Item.Re);
      Spaced := At_Gap;
      if not Skip (',') and then not Spaced then
         raise Data_Error with "the parts of a complex number must be separated";
      end if;
      Get_Part (Item.Im);
      if Enclosed and then not Skip (')') then
         raise Data_Error with "a complex number lacks its right parenthesis";
      end if;
   end Parse;

   procedure Get_Field (File : File_Type; Item : out Complex; Width : Field) is
      Text : %String (1 .. Width) := (others => ' ');
      Last : Positive;
   begin
      for Each of Text loop
         exit when End_Of_Line (File);
         Get (File, Each);
      end loop;
      Get (Text, Item, Last);
      if (for some Each of Text (Last + 1 .. Width) => not Is_Blank (Each)) then
         raise Data_Error with "the field holds more than a complex number";
      end if;
   exception
      when End_Error => raise Data_Error with "the field holds no complex number";
   end Get_Field;

   procedure Get (File : File_Type; Item : out Complex; Width : Field := 0) is
      Next  : %Character;
      Ended : Boolean;

      function At_Gap return Boolean is
      begin
         Look_Ahead (File, Next, Ended);
         return Ended or else Is_Blank (Next);
      end At_Gap;

      function Skip (Mark : %Character) return Boolean is
      begin
         while At_Gap loop
            if Ended then
               Skip_Line (File);
            else
               Get (File, Next);
            end if;
         end loop;
         if Next /= Mark then
            return False;
         end if;
         Get (File, Next);
         return True;
      end Skip;

      procedure Get_Part (Part : out Real'Base) is
      begin
         Parts.Get (File, Part);
      end Get_Part;

      procedure Read is new Parse (Skip, At_Gap, Get_Part);
   begin
      if Width = 0 then
         Read (Item);
      else
         Get_Field (File, Item, Width);
      end if;
   end Get;

   procedure Get (Item : out Complex; Width : Field := 0) is
   begin
      Get (Current_Input, Item, Width);
   end Get;

   procedure Get (From : %String; Item : out Complex; Last : out Positive) is
      Done : Natural := From'First - 1;

      function At_Gap return Boolean is (Done < From'Last and then Is_Blank (From (Done + 1)));

      function Skip (Mark : %Character) return Boolean is
      begin
         while At_Gap loop
            Done := Done + 1;
         end loop;
         if Done >= From'Last or else From (Done + 1) /= Mark then
            return False;
         end if;
         Done := Done + 1;
         return True;
      end Skip;

      procedure Get_Part (Part : out Real'Base) is
      begin
         Parts.Get (From (Done + 1 .. From'Last), Part, Done);
      end Get_Part;

      procedure Read is new Parse (Skip, At_Gap, Get_Part);
   begin
      Read (Item);
      Last := Done;
   end Get;

   function Image (Part : Real'Base; Aft, Exp : Field) return %String is
      Text : %String (1 .. 1_000);
   begin
      Parts.Put (Text, Part, Aft, Exp);
      return Strings.%Fixed.Trim (Text, Strings.Left);
   end Image;

   procedure Put
     (File : File_Type;
      Item : Complex;
      Fore : Field := Default_Fore;
      Aft  : Field := Default_Aft;
      Exp  : Field := Default_Exp) is
   begin
      Put (File, '(');
      Parts.Put (File, Item.Re, Fore, Aft, Exp);
      Put (File, ',');
      Parts.Put (File, Item.Im, Fore, Aft, Exp);
      Put (File, ')');
   end Put;

   procedure Put
     (Item : Complex;
      Fore : Field := Default_Fore;
      Aft  : Field := Default_Aft;
      Exp  : Field := Default_Exp) is
   begin
      Put (Current_Output, Item, Fore, Aft, Exp);
   end Put;

   procedure Put
     (To : out %String; Item : Complex; Aft : Field := Default_Aft; Exp : Field := Default_Exp)
   is
      Front : constant %String := '(' & Image (Item.Re, Aft, Exp) & ',';
      Back  : constant %String := Image (Item.Im, Aft, Exp) & ')';
   begin
      if Front'Length + Back'Length > To'Length then
         raise Layout_Error with "the string is too short for the item";
      end if;
      To := Strings.%Fixed.Head (Front, To'Length - Back'Length) & Back;
   end Put;

end Ada.%Text_IO.Complex_IO;
