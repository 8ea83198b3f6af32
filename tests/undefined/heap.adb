--  An object that one local access variable holds is followed like a variable.
with Ada.Text_IO; use Ada.Text_IO;

procedure Heap (N : Natural) is
   type Node;
   type Link is access Node;
   type Node is record
      Key, Count : Integer;
      Depth      : Natural := 0;
      Next       : Link;
   end record;
   type Vector is array (Positive range <>) of Integer;

   procedure Clear (Item : Link) is
   begin
      Item.Count := 0;
   end Clear;

   procedure One_Arm is
      P : constant Link := new Node;
   begin
      P.Key := N;
      if N > 1 then
         P.Count := 1;
      end if;
      Put_Line (P.Key'Image & P.Depth'Image);
      Put_Line (P.Count'Image);  -- WARNING maybe-undefined-read: `P.Count`
   end One_Arm;

   procedure Guarded is
      P : constant Link := new Node;
   begin
      P.Key := N;
      if P.Key > 1 then
         P.Count := 1;
      end if;
      if P.Key > 2 then
         Put_Line (P.Count'Image);
      end if;
   end Guarded;

   procedure Handed_On is
      P : Link;
   begin
      for Turn in 1 .. N loop
         P := new Node;
         Clear (P);
         Put_Line (P.Count'Image);
      end loop;
   end Handed_On;

   procedure Second_Name is
      P : constant Link := new Node;
      Q : constant Link := P;
   begin
      Q.Count := 1;
      Put_Line (P.Count'Image);
   end Second_Name;

   procedure Scalar is
      P : constant access Integer := new Integer;
   begin
      P.all := P.all + 1;  -- WARNING undefined-read: `P.all`
   end Scalar;

   procedure Never_Filled is
      V : constant access Vector := new Vector (1 .. N);
   begin
      for I in V'Range loop
         Put_Line (V (I)'Image);  -- WARNING undefined-read: `V (I)`
      end loop;
   end Never_Filled;

   procedure Filled is
      V : constant access Vector := new Vector (1 .. N);
   begin
      for I in 1 .. N loop
         V (I) := I;
      end loop;
      for I in V'Range loop
         Put_Line (V (I)'Image);
      end loop;
   end Filled;
begin
   null;
end Heap;
