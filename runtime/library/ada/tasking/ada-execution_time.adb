package body Ada.Execution_Time is
   use Task_Identification;

   function Used_By (T : Task_Id) return Time_Span
     with Import, Convention => C, External_Name => "adac_task_cpu_time";

   function Clock (T : Task_Id := Current_Task) return CPU_Time is
      Used : constant Time_Span :=
        (if T = Null_Task_Id then raise Program_Error with "null task identity" else Used_By (T));
   begin
      if Used < Time_Span_Zero then
         raise Tasking_Error with "the task has terminated";
      end if;
      return Time_Of (0, Used);
   end Clock;

   function "+" (Left : CPU_Time; Right : Time_Span) return CPU_Time is
     (Value => Left.Value + Right);

   function "+" (Left : Time_Span; Right : CPU_Time) return CPU_Time is (Right + Left);

   function "-" (Left : CPU_Time; Right : Time_Span) return CPU_Time is
     (Value => Left.Value - Right);

   function "-" (Left : CPU_Time; Right : CPU_Time) return Time_Span is (Left.Value - Right.Value);

   function "<" (Left, Right : CPU_Time) return Boolean is (Left.Value < Right.Value);
   function "<=" (Left, Right : CPU_Time) return Boolean is (Left.Value <= Right.Value);
   function ">" (Left, Right : CPU_Time) return Boolean is (Left.Value > Right.Value);
   function ">=" (Left, Right : CPU_Time) return Boolean is (Left.Value >= Right.Value);

   procedure Split (T : CPU_Time; SC : out Seconds_Count; TS : out Time_Span) is
   begin
      Split (T.Value, SC, TS);
   end Split;

   function Time_Of (SC : Seconds_Count; TS : Time_Span := Time_Span_Zero) return CPU_Time is
     (Value => Time_Of (SC, TS));

   function Clock_For_Interrupts return CPU_Time is
     (raise Program_Error with "interrupts have no clock");

end Ada.Execution_Time;
