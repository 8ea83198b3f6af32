-- OUTPUT: pool steady
-- OUTPUT: pool with frees steady
-- OUTPUT: declared owner steady
-- OUTPUT: freed owner steady
-- OUTPUT: returned owner steady
-- OUTPUT: temporary owner steady
-- OUTPUT: failed aggregate steady
-- OUTPUT: failed default steady
-- OUTPUT: failed function steady
-- OUTPUT: finalized 20000
with Ada.Finalization;
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Unchecked_Deallocation;
procedure Reclaimed is
   type Usage is array (1 .. 18) of Long_Integer with Convention => C;
   procedure Measure (Who : Integer; Result : out Usage)
   with Import, Convention => C, External_Name => "getrusage";
   Peak_Kilobytes : constant := 5;

   type Page is array (1 .. 1000) of Integer;
   Finalized : Natural := 0;
   function Fail return Integer is (raise Constraint_Error);

   package Parts is
      type Part is new Ada.Finalization.Limited_Controlled with null record;
      overriding procedure Finalize (P : in out Part);
   end Parts;
   package body Parts is
      overriding procedure Finalize (P : in out Part) is
      begin
         Finalized := Finalized + 1;
      end Finalize;
   end Parts;

   procedure Pool is
      type Page_Access is access Page with Storage_Size => 10_000;
      Scratch : constant Page_Access := new Page'(others => 1);
   begin
      Scratch (1) := Scratch (2);
   end Pool;

   procedure Pool_With_Frees is
      type Text is access String;
      for Text'Storage_Size use 10_000;
      procedure Free is new Ada.Unchecked_Deallocation (String, Text);
      Kept  : constant Text := new String'(1 .. 4000 => 'k');
      Freed : Text := new String'(Kept.all);
   begin
      Free (Freed);
   end Pool_With_Frees;

   type Owner (Data : access Page) is limited null record;
   type Owner_Access is access Owner;
   procedure Free is new Ada.Unchecked_Deallocation (Owner, Owner_Access);
   function Make return Owner is (Data => new Page'(others => 3));
   procedure Look (Item : Owner) is
   begin
      if Item.Data (1) /= Item.Data (1000) then
         Put_Line ("spoilt");
      end if;
   end Look;

   procedure Declared_Owner is
      Item : Owner (new Page'(others => 1));
   begin
      Look (Item);
   end Declared_Owner;

   procedure Freed_Owner is
      Item  : Owner_Access := new Owner (new Page'(others => 2));
      Built : Owner_Access := new Owner'(Make);
   begin
      Look (Item.all);
      Free (Item);
      Look (Built.all);
      Free (Built);
   end Freed_Owner;

   procedure Returned_Owner is
      Item : constant Owner := Make;
   begin
      Look (Item);
      Look (Make);
   end Returned_Owner;

   procedure Temporary_Owner is
   begin
      Look ((Data => new Page'(others => 4)));
   end Temporary_Owner;

   procedure Failed_Aggregate is
      Item : access Page;
   begin
      Item := new Page'(1 .. 999 => 0, 1000 => Fail);
   exception
      when Constraint_Error => null;
   end Failed_Aggregate;

   type Book is limited record
      Cover : Parts.Part;
      Text  : Page := (others => 0);
      Last  : Integer := Fail;
   end record;
   type Book_Access is access Book;
   Shelf : Book_Access;

   procedure Failed_Default is
   begin
      Shelf := new Book;
   exception
      when Constraint_Error => null;
   end Failed_Default;

   function Print return Book is
   begin
      return Result : Book;
   end Print;

   procedure Failed_Function is
   begin
      Shelf := new Book'(Print);
   exception
      when Constraint_Error => null;
   end Failed_Function;

   --  A leak would take 40 MB.
   procedure Try (Name : String; Action : access procedure) is
      Before, After : Usage;
   begin
      Measure (0, Before);
      for Turn in 1 .. 10_000 loop
         Action.all;
      end loop;
      Measure (0, After);
      Put_Line (Name & (if After (Peak_Kilobytes) - Before (Peak_Kilobytes) < 10_000 then " steady" else " grew"));
   end Try;
begin
   Try ("pool", Pool'Access);
   Try ("pool with frees", Pool_With_Frees'Access);
   Try ("declared owner", Declared_Owner'Access);
   Try ("freed owner", Freed_Owner'Access);
   Try ("returned owner", Returned_Owner'Access);
   Try ("temporary owner", Temporary_Owner'Access);
   Try ("failed aggregate", Failed_Aggregate'Access);
   Try ("failed default", Failed_Default'Access);
   Try ("failed function", Failed_Function'Access);
   Put_Line ("finalized" & Finalized'Image);
end Reclaimed;
