package body Ada.Calendar.Time_Zones is

   function Local_Time_Offset (Date : Time := Clock) return Time_Offset is
     (Time_Offset (Local_Offset (Unix_Seconds (Date)) / 60));

end Ada.Calendar.Time_Zones;
