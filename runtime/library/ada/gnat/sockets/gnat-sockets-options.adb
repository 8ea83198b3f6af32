with GNAT.Sockets.Native; use GNAT.Sockets.Native;
with System;

package body GNAT.Sockets.Options is

   Numbers : constant array (Specific_Option_Name) of Integer :=
     (Keep_Alive => 9, Reuse_Address => 2, Broadcast => 6, Send_Buffer => 7, Receive_Buffer => 8,
      Linger => 13, Error => 4, Send_Timeout => 21, Receive_Timeout => 20, Busy_Polling => 46,
      No_Delay => 1, Keep_Alive_Count => 6, Keep_Alive_Idle => 4, Keep_Alive_Interval => 5,
      Add_Membership_V4 => 35, Drop_Membership_V4 => 36, Multicast_If_V4 => 32,
      Multicast_Loop_V4 => 34, Multicast_TTL => 33, Receive_Packet_Info => 8,
      Add_Membership_V6 => 20, Drop_Membership_V6 => 21, Multicast_If_V6 => 17,
      Multicast_Loop_V6 => 19, Multicast_Hops => 18, IPv6_Only => 26);

   --  Every option's value is a few of C's ints, or is laid out as they are.
   type Integers is array (Positive range <>) of Integer;

   function Integers_Of (Address : Inet_Addr_Type) return Integers is
      Bytes  : constant Inet_Addr_Bytes := Bytes_Of (Address);
      Result : Integers (1 .. Bytes'Length / 4);
      Target : Inet_Addr_Bytes (Bytes'Range) with Import, Address => Result'Address;
   begin
      Target := Bytes;
      return Result;
   end Integers_Of;

   function Timeval (Span : Timeval_Duration) return Integers is
      Microseconds : constant Long_Integer :=
        (if Span >= Duration (Integer'Last) then 0 else Long_Integer (Span / Duration'(0.000_001)));
   begin
      return (Integer (Microseconds / 1_000_000), 0, Integer (Microseconds mod 1_000_000), 0);
   end Timeval;

   procedure Set (Socket : Socket_Type; Level : Level_Type; Option : Option_Type) is
      function Set_Option
        (Socket : Socket_Type; Level, Name : Integer; Value : Integers; Size : Integer)
         return Integer
        with Import, Convention => C, External_Name => "setsockopt";

      function One (Value : Integer) return Integers is (1 => Value);

      Value : constant Integers :=
        (case Option.Name is
            when Generic_Option                 => One (Integer (Option.Optval)),
            when Linger                         => (Boolean'Pos (Option.Enabled), Option.Seconds),
            when Keep_Alive_Count               => One (Option.Count),
            when Keep_Alive_Idle                => One (Option.Idle_Seconds),
            when Keep_Alive_Interval            => One (Option.Interval_Seconds),
            when Busy_Polling                   => One (Option.Microseconds),
            when Send_Buffer | Receive_Buffer   => One (Option.Size),
            when Error                          => One (0),
            when Multicast_If_V4                => Integers_Of (Option.Outgoing_Interface),
            when Multicast_If_V6                => One (Option.Outgoing_If_Index),
            when Multicast_TTL                  => One (Option.Time_To_Live),
            when Multicast_Hops                 => One (Option.Hop_Limit),
            when Send_Timeout | Receive_Timeout => Timeval (Option.Timeout),
            when Add_Membership_V4 | Drop_Membership_V4 =>
               Integers_Of (Option.Multicast_Address) & Integers_Of (Option.Local_Interface),
            when Add_Membership_V6 | Drop_Membership_V6 =>
               Integers_Of (Option.Multicast_Address) & Option.Interface_Index,
            when others                         => One (Boolean'Pos (Option.Enabled)));
   begin
      Check (Set_Option
        (Socket, Protocols (Level),
         (if Option.Name = Generic_Option then Integer (Option.Optname) else Numbers (Option.Name)),
         Value, 4 * Value'Length));
   end Set;

   function Get
     (Socket : Socket_Type; Level : Level_Type; Name : Option_Name; Optname : Interfaces.C.int)
      return Option_Type
   is
      function Get_Option
        (Socket : Socket_Type; Level, Name : Integer; Value : System.Address; Size : in out Integer)
         return Integer
        with Import, Convention => C, External_Name => "getsockopt";

      Value  : Integers (1 .. 5) := (others => 0);
      Bytes  : Inet_Addr_Bytes (1 .. 16) with Import, Address => Value'Address;
      Size   : Integer := 4 * Value'Length;
      Option : Option_Type (Name);
   begin
      Check (Get_Option (Socket, Protocols (Level),
                         (if Name = Generic_Option then Integer (Optname) else Numbers (Name)),
                         Value'Address, Size));
      case Name is
         when Generic_Option =>
            Option := (Generic_Option, Optname, Interfaces.C.int (Value (1)));
         when Linger              => Option := (Linger, Value (1) /= 0, Value (2));
         when Keep_Alive_Count    => Option.Count := Value (1);
         when Keep_Alive_Idle     => Option.Idle_Seconds := Value (1);
         when Keep_Alive_Interval => Option.Interval_Seconds := Value (1);
         when Busy_Polling        => Option.Microseconds := Value (1);
         when Error               => Option.Error := Error_Of (Value (1));
         when Multicast_If_V4     => Option.Outgoing_Interface := Address_Of (Bytes (1 .. 4));
         when Multicast_If_V6     => Option.Outgoing_If_Index := Value (1);
         when Multicast_TTL       => Option.Time_To_Live := Value (1);
         when Multicast_Hops      => Option.Hop_Limit := Value (1);
         when Send_Buffer | Receive_Buffer =>
            Option.Size := Value (1);
         when Send_Timeout | Receive_Timeout =>
            Option.Timeout := Duration (Value (1)) + Duration (Value (3)) / 1_000_000;
         when Add_Membership_V4 | Drop_Membership_V4 =>
            Option.Multicast_Address := Address_Of (Bytes (1 .. 4));
            Option.Local_Interface := Address_Of (Bytes (5 .. 8));
         when Add_Membership_V6 | Drop_Membership_V6 =>
            Option.Multicast_Address := Address_Of (Bytes);
            Option.Interface_Index := Value (5);
         when others =>
            Option.Enabled := Value (1) /= 0;
      end case;
      return Option;
   end Get;

end GNAT.Sockets.Options;
