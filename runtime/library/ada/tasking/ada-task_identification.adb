with System;

package body Ada.Task_Identification is

   type Word is mod 2**64;

   function Current return Task_Id
     with Import, Convention => C, External_Name => "adac_task_current";

   --  Copies as much of the image as fits, and returns its whole length.
   function Image_Of (T : Task_Id; Buffer : System.Address; Capacity : Word) return Word
     with Import, Convention => C, External_Name => "adac_task_image";

   procedure Abort_All (Tasks : System.Address; Count : Word)
     with Import, Convention => C, External_Name => "adac_abort";

   function Terminated (T : Task_Id) return Boolean
     with Import, Convention => C, External_Name => "adac_task_is_terminated";

   function Callable (T : Task_Id) return Boolean
     with Import, Convention => C, External_Name => "adac_task_is_callable";

   function Activated (T : Task_Id) return Boolean
     with Import, Convention => C, External_Name => "adac_task_is_activated";

   function "=" (Left, Right : Task_Id) return Boolean is (Word (Left) = Word (Right));

   function Checked (T : Task_Id) return Task_Id is
     (if T = Null_Task_Id then raise Program_Error with "null task identity" else T);

   function Image (T : Task_Id) return String is
      Text : String (1 .. 256);
   begin
      if T = Null_Task_Id then
         return "";
      end if;
      return Text (1 .. Natural'Min (Natural (Image_Of (T, Text'Address, Text'Length)), Text'Last));
   end Image;

   function Current_Task return Task_Id is (Current);
   function Environment_Task return Task_Id is (1);

   procedure Abort_Task (T : Task_Id) is
      Victim : aliased constant Task_Id := Checked (T);
   begin
      Abort_All (Victim'Address, 1);
   end Abort_Task;

   function Is_Terminated (T : Task_Id) return Boolean is (Terminated (Checked (T)));
   function Is_Callable (T : Task_Id) return Boolean is (Callable (Checked (T)));
   function Activation_Is_Complete (T : Task_Id) return Boolean is (Activated (Checked (T)));

end Ada.Task_Identification;
